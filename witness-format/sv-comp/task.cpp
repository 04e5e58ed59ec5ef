#include "witness-format/sv-comp/task.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](unsigned char character) { return std::isspace(character) != 0; });
  return text;
}

std::string in_lower_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return text;
}

}  // namespace

bool names_termination(const std::string& specification) {
  static const std::set<std::string> formulas{"checkinitmainltlfend", "ltlfend", "fend",
                                              "termination", "nontermination"};
  static const std::set<std::string> files{"termination.prp", "propertytermination.prp",
                                           "termination.spc"};
  std::string text = in_lower_case(without_spaces(specification));
  std::erase_if(text, [](char c) { return std::string_view("(),-").find(c) != std::string::npos; });
  return formulas.contains(text) || files.contains(last_part(text));
}

void require_termination_property(const std::string& path) {
  if (without_spaces(decode_text(read_file(path))) != without_spaces(termination_property)) {
    throw InputError(path + ": unsupported property; haltcert decides termination only, that is " +
                     termination_property);
  }
}

void require_program_file(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || std::filesystem::is_other(path, ignored)) {
    throw InputError(path + ": SV-COMP witnesses need the program in a regular file");
  }
  const std::string extension = in_lower_case(std::filesystem::path(path).extension());
  if (extension != ".c" && extension != ".i") {
    throw InputError(path + ": SV-COMP witnesses are for C programs, in .c or .i files");
  }
}

}  // namespace haltcert::svcomp
