#include "witness-format/sv-comp/task.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "support/error.hpp"
#include "support/files.hpp"

namespace haltcert::svcomp {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](unsigned char character) { return std::isspace(character) != 0; });
  return text;
}

}  // namespace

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
  std::string extension = std::filesystem::path(path).extension();
  std::transform(extension.begin(), extension.end(), extension.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (extension != ".c" && extension != ".i") {
    throw InputError(path + ": SV-COMP witnesses are for C programs, in .c or .i files");
  }
}

}  // namespace haltcert::svcomp
