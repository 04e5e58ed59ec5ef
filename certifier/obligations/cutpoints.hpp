// Ties the names and terms of a witness to the locations of a system.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "certifier/obligations/obligation.hpp"
#include "support/graph.hpp"

namespace haltcert::certifier {

// A term for some of the cut points, by location.
using Annotation = std::map<std::size_t, Term>;

Term term_at(const Annotation& annotation, std::size_t location, bool otherwise);

// Whatever takes a part of the witness throws MalformedWitness if it does not fit the system.
class CutPoints {
 public:
  CutPoints(const System& system, const Witness& witness);

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const std::set<std::size_t>& all() const { return cuts_; }
  [[nodiscard]] const std::string& name(std::size_t location) const;
  [[nodiscard]] std::size_t arity(std::size_t location) const;
  [[nodiscard]] const std::vector<Obligation>& broken_rules() const { return broken_; }

  [[nodiscard]] std::size_t find(const std::string& name) const;
  [[nodiscard]] std::set<std::size_t> find(const std::vector<std::string>& names) const;
  [[nodiscard]] Annotation annotation(const TermMap& terms, Sort sort) const;

  // `term` must have this sort, and of each role no more than so many variables.
  void require(const Term& term, Sort sort, const std::map<Role, std::size_t>& scope,
               const std::string& location) const;

  // The rules of the steps from a cut point. Each stands after all rules that can precede it.
  [[nodiscard]] const std::vector<const Rule*>& rules_from(std::size_t cut) const;

 private:
  void order_rules();

  const System& system_;
  const Witness& witness_;
  std::map<std::string, std::size_t> by_name_;
  std::set<std::size_t> cuts_;
  std::map<std::size_t, std::vector<const Rule*>> rules_;
  std::vector<Obligation> broken_;
};

}  // namespace haltcert::certifier
