// "Does this system terminate?" The prover offers witnesses, and only the checker's word answers.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certifier/client/client.hpp"
#include "certifier/sv-comp/validate/protocol.hpp"
#include "certifier/sv-comp/validate/validate.hpp"
#include "support/worker.hpp"

namespace haltcert::svcomp {

// What the questions of one validation share.
struct Context {
  ValidateOptions options;
  std::vector<std::string> faults;
};

class Question {
 public:
  // About a product. `name` is fit to be that of a file. The methods are tried in their order.
  Question(Context& context, const std::string& name, const System& system,
           std::vector<std::string> methods = {protocol::general}, std::string hints = {});
  // About the C program itself, in the bytes that `source` was read from.
  Question(Context& context, const Source& source);

  // Gives each method that has not given up `seconds` more. Throws InputError if the checker has
  // read other text than we have.
  void ask(double seconds);

  // Whether more time could bring an answer.
  [[nodiscard]] bool is_open() const { return !confirmation_ && !methods_.empty(); }
  [[nodiscard]] bool terminates() const { return is(Verdict::Terminating); }
  [[nodiscard]] bool diverges() const { return is(Verdict::Nonterminating); }

  // These two need an answer.
  [[nodiscard]] Witness witness() const;
  [[nodiscard]] Certificate certificate() const;

 private:
  [[nodiscard]] bool is(Verdict verdict) const {
    return confirmation_ && confirmation_->verdict() == verdict;
  }
  [[nodiscard]] Clock::time_point end_of_slice(double seconds) const;
  [[nodiscard]] Message request(const std::string& method) const;
  // These two say whether they were cut short for lack of time.
  bool run_prover(const std::string& method, double seconds);
  bool check(const std::string& technique, const std::string& witness, double seconds);

  Context& context_;
  std::string name_;
  Input input_;
  std::string input_sha256_;
  Reading reading_;
  std::vector<std::string> methods_;
  std::string hints_;
  std::optional<Confirmation> confirmation_;
};

// A search cannot be resumed, and any of the questions may be the easy one. So `round` gets time
// slices that grow, until it returns false. True if the time was up before that.
bool in_rounds(const ValidateOptions& options, const std::function<bool(double seconds)>& round);

}  // namespace haltcert::svcomp
