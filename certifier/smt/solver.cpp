#include "certifier/smt/solver.hpp"

#include <sys/socket.h>
#include <wordexp.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "support/child.hpp"
#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

namespace haltcert::certifier {
namespace {

// The solver echoes this after each script. Without it, it has not read the script to its end.
const std::string end_mark = "end-of-query";

Words command_of(const std::string& name) {
  // Left to itself, cvc5 turns incremental at a reset, and then decides less than it does on a
  // file.
  if (name == "cvc5") return {"cvc5", "--lang=smt2", "--no-incremental"};
  if (name == "z3") return {"z3", "-smt2", "-in"};
  if (name.find('/') != std::string::npos && access(name.c_str(), X_OK) == 0) return {name};
  wordexp_t split{};
  if (wordexp(name.c_str(), &split, WRDE_NOCMD) != 0) {
    throw InputError("cannot split the solver command into words: " + name);
  }
  Words words(split.we_wordv, split.we_wordv + split.we_wordc);
  wordfree(&split);
  return words;
}

// The words of a solver's output, without parentheses and quotes.
Words words_of(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '(' || c == ')' || c == '"'; }, ' ');
  std::istringstream stream(text);
  Words words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

}  // namespace

// One process. Its standard error joins its output, so that no complaint goes unseen.
class Solver::Session {
 public:
  explicit Session(const Words& command, Ends ends = open_sockets())
      : process_(command, {ends.theirs.get(), ends.theirs.get(), ends.theirs.get()}),
        channel_(std::move(ends.ours)) {}

  // Sends the script and reads up to the end mark. The exit code is 1 if the mark did not come.
  ProcessResult exchange(const std::string& text, bool is_last, Clock::time_point deadline) {
    const std::string whole =
        (std::exchange(used_, true) ? "(reset)\n" : "") + text + "(echo \"" + end_mark + "\")\n";
    std::string_view script = whole;
    ProcessResult result{.exit_code = 1};
    std::string& out = result.out;
    while (!out.ends_with(end_mark + "\n") && !out.ends_with(end_mark + "\"\n")) {
      result.timed_out = Clock::now() >= deadline;
      if (result.timed_out || out.size() > limits::file_bytes) return result;
      std::vector<Watched> state{{.descriptor = channel_.get(), .for_writing = !script.empty()}};
      await_ready(state, deadline);
      if (state[0].readable) {
        if (channel_.read_more(out) <= 0) return result;
      } else if (state[0].writable) {
        channel_.send_some(script);
        if (script.empty() && is_last) shutdown(channel_.get(), SHUT_WR);
      }
    }
    out.erase(out.rfind(end_mark));
    if (out.ends_with('"')) out.pop_back();
    result.exit_code = script.empty() ? 0 : 1;
    return result;
  }

 private:
  ChildProcess process_;
  Descriptor channel_;
  bool used_ = false;
};

Solver::Solver(std::string name)
    : name_(std::move(name)),
      command_(command_of(name_)),
      session_(std::make_unique<Session>(command_)) {}

Solver::~Solver() = default;
Solver::Solver(Solver&& other) noexcept = default;

std::vector<Words> Solver::attempts(const std::string& logic) const {
  if (name_ != "cvc5") return {{}};
  if (logic == "QF_LIA") return {{}, {"--decision=internal"}};
  if (logic == "LIA") return {{}, {"--decision=justification"}, {"--sygus-inst"}};
  if (logic == "QF_NIA") return {{}, {"--nl-ext-tplanes", "--decision=justification"}};
  return {{}, {"--no-sygus-inst", "--decision=justification"}, {"--nl-ext-tplanes", "--enum-inst"}};
}

// One process serves all queries, with a reset between them. We cannot tell whether an unknown
// solver resets or answers before its input ends, so it gets a new process for each.
ProcessResult Solver::run(const std::string& script, const Words& options,
                          Clock::time_point deadline) {
  const bool reuse = options.empty() && (name_ == "cvc5" || name_ == "z3");
  Words command = command_;
  command.insert(command.end(), options.begin(), options.end());
  std::unique_ptr<Session> session =
      options.empty() && session_ ? std::move(session_) : std::make_unique<Session>(command);
  ProcessResult result = session->exchange(script, !reuse, deadline);
  if (reuse && result.exit_code == 0) session_ = std::move(session);
  return result;
}

Reply Solver::check(const Query& query, const Words& options, Clock::time_point deadline) {
  const ProcessResult result = run(query.text, options, deadline);
  const Words words = words_of(result.out);
  const std::string answer = words.size() == 1 && result.out == words[0] + "\n" ? words[0] : "";
  // An answer against the obligation can do no harm, so it counts even without the end mark.
  if (answer == (query.expected == "sat" ? "unsat" : "sat")) return {answer};
  if (result.timed_out) return {"timeout"};
  if (result.exit_code == 0 && (answer == query.expected || answer == "unknown")) return {answer};
  constexpr std::size_t most_shown = 200;
  const std::string said = joined(words, " ").substr(0, most_shown);
  if (result.exit_code == 0) return {"error", "it printed \"" + said + "\""};
  return {"error", "it stopped early" + (said.empty() ? "" : " after \"" + said + "\"")};
}

std::optional<Model> Solver::model(const Query& query, const Words& options,
                                   Clock::time_point deadline) {
  if (query.constants.empty()) return Model{};
  Words names;
  for (const Term& constant : query.constants) names.push_back(solver_name(constant.as_variable()));
  const std::string script = "(set-option :produce-models true)\n" + query.text + "(get-value (" +
                             joined(names, " ") + "))\n";
  std::istringstream words(joined(words_of(run(script, options, deadline).out), " "));
  std::string word;
  if (!(words >> word) || word != "sat") return std::nullopt;
  Model model;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!(words >> word) || word != names[i] || !(words >> word)) return std::nullopt;
    const bool negative = word == "-" && words >> word;
    Integer value = word == "true" ? 1 : 0;
    if (word != "true" && word != "false" && value.set_str(word, 10) != 0) return std::nullopt;
    model.emplace(query.constants[i].as_variable(), negative ? Integer(-value) : value);
  }
  return model;
}

std::string Solver::version(Clock::time_point deadline) {
  const Words words = words_of(run("(get-info :version)\n", {}, deadline).out);
  if (words.size() < 2 || words.front() != ":version") return "unknown";
  return joined({words.begin() + 1, words.end()}, " ");
}

}  // namespace haltcert::certifier
