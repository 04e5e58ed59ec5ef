; Most of what an .smt2 file may hold.
(declare-sort Loc 0)
(declare-const start Loc)
(declare-const loop Loc)
(declare-const loop' Loc)
(assert (distinct start loop loop'))
(define-fun cfg_init ((pc Loc) (src Loc) (rel Bool)) Bool (and (= pc src) rel))
(define-fun cfg_trans2 ((pc Loc) (src Loc) (pc1 Loc) (dst Loc) (rel Bool)) Bool
  (and (= pc src) (= pc1 dst) rel))
(define-fun init_main ((pc Loc) (a Int) (b Int)) Bool
  (cfg_init pc start (exists ((half Int)) (= a (* 2 half)))))
(define-fun next_main ((pc^0 Loc) (x^0 Int) (y^0 Int) (pc^post Loc) (x^post Int) (y^post Int)) Bool
  (or (cfg_trans2 pc^0 start pc^post loop (= x^0 x^post))
      (cfg_trans2 pc^0 loop pc^post loop'
        (exists ((x^1 Int)) (and (> x^0 0) (= x^1 (+ 0 x^0)) (= x^post (+ x^1 -1)) (< y^0 y^post))))
      (cfg_trans2 pc^0 loop' pc^post loop (and (= x^post y^post) (= y^post (- (* 2 x^post) y^0))))))
