// An SMT solver in a child process.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certifier/smt/query.hpp"
#include "support/process.hpp"

namespace haltcert::certifier {

using Model = std::map<Variable, Integer>;
using Words = std::vector<std::string>;

struct Reply {
  // "sat", "unsat", "unknown", "timeout" or "error". Whatever is irregular is an error.
  std::string answer;
  std::string message;  // Of an error.
};

class Solver {
 public:
  // `name` is cvc5, z3 or a command. Starts it, so that it gets ready while we read the files.
  // Throws InputError if it cannot be started.
  explicit Solver(std::string name);
  ~Solver();
  Solver(Solver&& other) noexcept;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& program() const { return command_.front(); }
  // The sets of further options that are worth trying on a logic, best first.
  [[nodiscard]] std::vector<Words> attempts(const std::string& logic) const;

  Reply check(const Query& query, const Words& options, Clock::time_point deadline);
  // The values of the constants of a query that is sat.
  std::optional<Model> model(const Query& query, const Words& options, Clock::time_point deadline);
  std::string version(Clock::time_point deadline);

 private:
  class Session;
  ProcessResult run(const std::string& script, const Words& options, Clock::time_point deadline);

  std::string name_;
  Words command_;
  std::unique_ptr<Session> session_;
};

}  // namespace haltcert::certifier
