// haltcert-c: translates a C program into an integer transition system.
#include <getopt.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <string>

#include "c-frontend/constructs.hpp"
#include "c-frontend/map_json.hpp"
#include "c-frontend/queries.hpp"
#include "c-frontend/translator.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::c {
namespace {

constexpr int exit_refused = 2;

const char* const usage = R"(Print a C program as an integer transition system in the .ari format.
Usage: haltcert-c [OPTIONS] FILE

Positionals:
  FILE                        The program, or - for standard input

Options:
  -h,--help                   Print this help message and exit
  --version                   Print the version and exit
  --data-model ILP32|LP64     Bound signed integers; without this they are unbounded
  --name NAME                 The file's name, for messages and for #include "..."
  --included                  First print "SHA256 PATH" and a zero byte for each included file
  --map                       For haltcert: print the system and its source places as JSON
  --mark-blocks               For haltcert: give the entry of each block a location
  --expressions FILE          For haltcert: translate the C expressions in this JSON file
)";

struct Request {
  std::string path;
  std::string name;
  Integers integers = Integers::Unbounded;
  bool wants_included = false;
  bool wants_map = false;
  Blocks blocks = Blocks::Unmarked;
  std::optional<std::string> expressions;
  std::optional<std::string> notice;  // To be printed in place of a translation.
};

Integers data_model(const std::string& name) {
  if (name == "ILP32") return Integers::Ilp32;
  if (name == "LP64") return Integers::Lp64;
  throw InputError("--data-model must be ILP32 or LP64, not " + name);
}

Request read_command_line(int count, char** words) {
  static const std::array<option, 9> options = {{{"help", no_argument, nullptr, 'h'},
                                                 {"version", no_argument, nullptr, 'v'},
                                                 {"data-model", required_argument, nullptr, 'd'},
                                                 {"name", required_argument, nullptr, 'n'},
                                                 {"included", no_argument, nullptr, 'i'},
                                                 {"map", no_argument, nullptr, 'm'},
                                                 {"mark-blocks", no_argument, nullptr, 'b'},
                                                 {"expressions", required_argument, nullptr, 'e'},
                                                 {}}};
  const std::string hint = "Run haltcert-c --help for the usage.";
  Request request;
  for (int found = 0; (found = getopt_long(count, words, "h", options.data(), nullptr)) != -1;) {
    // clang-format off
    switch (found) {
      case 'h': return {.notice = usage};
      case 'v': return {.notice = "haltcert-c " HALTCERT_VERSION "\n"};
      case 'd': request.integers = data_model(optarg); break;
      case 'n': request.name = optarg; break;
      case 'i': request.wants_included = true; break;
      case 'm': request.wants_map = true; break;
      case 'b': request.blocks = Blocks::Marked; break;
      case 'e': request.expressions = optarg; break;
      default: throw InputError(hint);
    }
    // clang-format on
  }
  if (optind + 1 != count) throw InputError("haltcert-c takes one file. " + hint);
  request.path = words[optind];
  if (request.name.empty()) request.name = request.path;
  if (request.name == "-") request.name = "<stdin>";
  return request;
}

// Clang recurses without a limit on a long chain such as a + a + ... + a. It is kept on this
// thread, so that the handler has a stack of its own to run on.
void refuse_on_stack_overflow(const std::string& file) {
  static const std::string message =
      file + ": the C parser crashed; an expression or statement may be nested too deeply\n";
  static std::array<char, 1U << 16U> spare_stack;
  setenv("LIBCLANG_NOTHREADS", "1", 1);
  setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 1);
  const stack_t stack{.ss_sp = spare_stack.data(), .ss_size = spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_flags = SA_ONSTACK;
  action.sa_handler = [](int) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    _exit(exit_refused);
  };
  sigaction(SIGSEGV, &action, nullptr);
}

std::string listed(const std::vector<IncludedFile>& files) {
  std::string list;
  for (const IncludedFile& file : files) list += file.sha256 + " " + file.path + '\0';
  return list;
}

std::string respond(const Request& request) {
  if (request.notice) return *request.notice;
  refuse_on_stack_overflow(request.name);
  const std::string source = decode_file(read_file(request.path), request.name);
  const Unit unit = parse(source, request.name, request.integers);
  ProgramMap map = Translator(unit, request.integers, request.blocks).translate_program();
  map.system.file = request.name;
  map.system.source = source;
  map.system.included = unit.included;
  map.system.is_c = true;
  map.system.integers = request.integers;
  if (request.expressions) {
    const auto queries = queries_from_json(read_file(*request.expressions));
    return expressions_to_json(answer_queries(unit, map.system, queries), map.system) + "\n";
  }
  if (request.wants_map) {
    map.constructs = constructs_of(unit, source);
    return map_to_json(map) + "\n";
  }
  return (request.wants_included ? listed(unit.included) : "") + to_ari(map.system);
}

}  // namespace
}  // namespace haltcert::c

int main(int count, char** words) {
  try {
    std::cout << haltcert::c::respond(haltcert::c::read_command_line(count, words)) << std::flush;
    if (!std::cout) throw haltcert::InputError("cannot write to standard output");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return haltcert::c::exit_refused;
  }
}
