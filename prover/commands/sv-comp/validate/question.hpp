// "Does this system terminate?", asked as often as time allows.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "prover/commands/driver/prove.hpp"
#include "prover/commands/sv-comp/validate/validate.hpp"

namespace haltcert::svcomp {

// What the questions of one validation share.
struct Inquiry {
  ValidateOptions options;
  std::vector<std::string> faults;
};

class Question {
 public:
  // `name` is fit to be that of a file. A C program is asked about in the user's own file.
  Question(Inquiry& inquiry, std::string name, System system, Search searcher = search);

  // Searches for at most `seconds` more, unless there is nothing left to try.
  Answer ask(double seconds);

  [[nodiscard]] bool is_open() const { return is_open_; }
  [[nodiscard]] Answer answer() const { return outcome_.answer(); }
  [[nodiscard]] const System& system() const { return system_; }
  // These two need an answer.
  [[nodiscard]] Witness witness() const;
  [[nodiscard]] Certificate certificate() const;

 private:
  Inquiry& inquiry_;
  std::string name_;
  System system_;
  Search searcher_;
  std::string ari_;
  Outcome outcome_;
  bool is_open_ = true;
};

// Whether work that began at `start` may have ended for lack of time. Parts of the search and the
// checker get shares of the slice, so they can give up some way before its end.
bool was_pressed(Clock::time_point start, double slice);

// The search cannot be resumed, and any of the questions may be the easy one. So `round` gets time
// slices that grow, until it returns false or the time is up.
void in_rounds(const ValidateOptions& options, const std::function<bool(double seconds)>& round);

}  // namespace haltcert::svcomp
