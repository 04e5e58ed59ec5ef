#include "prover/commands/batch/problems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

namespace fs = std::filesystem;

bool has_system_extension(const fs::path& path) {
  std::string extension = path.extension().string();
  std::transform(extension.begin(), extension.end(), extension.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
  return std::set<std::string>{".ari", ".smt2", ".koat", ".c", ".i"}.contains(extension);
}

// Without "." and doubled slashes. ".." stays, since what precedes it may be a symbolic link.
std::string plain_spelling(const fs::path& path) {
  fs::path plain;
  for (const fs::path& part : path) {
    if (part != "." && !part.empty()) plain /= part;
  }
  return plain.empty() || plain == "-" ? path.string() : plain.string();
}

// A folder that cannot be listed counts as a problem, so that it shows as an error.
void find_systems(const fs::path& folder, std::set<std::string>& found) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code ignored;
    if (entry->path().filename().string().starts_with('.')) continue;
    if (entry->is_directory(ignored)) {
      if (!entry->is_symlink(ignored)) find_systems(entry->path(), found);
    } else if (has_system_extension(entry->path())) {
      found.insert(plain_spelling(entry->path()));
    }
  }
  if (error) found.insert(plain_spelling(folder));
}

std::vector<std::string> read_path_list(const std::string& list) {
  std::vector<std::string> paths;
  const std::string bytes = read_file(list);
  // A line that is not UTF-8 is decoded as Latin-1, but `find` writes the bytes of a name as they
  // are.
  std::map<std::string, std::string> undecoded;
  std::istringstream raw_lines(bytes);
  for (std::string line; std::getline(raw_lines, line);) {
    if (line.ends_with('\r')) line.pop_back();
    std::error_code ignored;
    if (valid_utf8(line) != line && fs::exists(line, ignored)) {
      undecoded[decode_text("//" + line).substr(2)] = line;
    }
  }
  std::istringstream lines(decode_text(bytes));
  for (std::string line; std::getline(lines, line);) {
    const bool blank = line.find_first_not_of(" \t") == std::string::npos;
    if (blank || line.starts_with('#')) continue;
    paths.push_back(undecoded.contains(line) ? undecoded[line] : line);
  }
  return paths;
}

std::string name_of_path(const std::string& path) {
  const std::string framed = "//" + path + "/";  // No byte-order mark or end-of-file mark, then.
  if (decode_text(framed) == framed) return path;
  std::string name;
  for (const char letter : path) {
    const auto byte = static_cast<unsigned char>(letter);
    name += std::isprint(byte) != 0 ? std::string(1, letter) : fmt::format("\\x{:02X}", byte);
  }
  return name;
}

}  // namespace

std::vector<Problem> collect_problems(std::vector<std::string> paths, const std::string& list) {
  if (!list.empty()) {
    const std::vector<std::string> listed = read_path_list(list);
    paths.insert(paths.end(), listed.begin(), listed.end());
  }
  std::set<std::string> found;
  bool any_exists = false;
  for (const std::string& path : paths) {
    if (path == "-" || path.empty()) {
      throw InputError("'" + path + "' is no file; --list - reads paths from standard input");
    }
    std::error_code ignored;
    any_exists = any_exists || fs::exists(path, ignored);
    if (fs::is_directory(path, ignored)) {
      find_systems(path, found);
    } else {
      found.insert(plain_spelling(path));
    }
  }
  if (found.empty()) {
    throw InputError("no problems: name .ari, .smt2, .koat or C files, or folders that hold some");
  }
  if (!any_exists) throw InputError(paths.front() + ": no such file or folder");

  std::vector<Problem> problems;
  std::set<fs::path> seen;
  std::set<std::string> names;
  for (const std::string& path : found) {
    std::error_code error;
    const fs::path whole = fs::absolute(path);
    const fs::path folder = fs::canonical(whole.parent_path(), error);
    if (!seen.insert(error ? whole : folder / whole.filename()).second) continue;
    problems.push_back({path, name_of_path(path)});
    if (!names.insert(problems.back().name).second) {
      throw InputError("two files would be recorded as " + problems.back().name + "; rename one");
    }
  }
  return problems;
}

Problem problem_named(const std::string& name) {
  std::string path;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const std::string digits = name.compare(i, 2, "\\x") == 0 ? name.substr(i + 2, 2) : "";
    const bool is_escape =
        digits.size() == 2 && digits.find_first_not_of("0123456789ABCDEF") == std::string::npos;
    path += is_escape ? static_cast<char>(std::stoi(digits, nullptr, 16)) : name[i];
    if (is_escape) i += 3;
  }
  return {name_of_path(path) == name ? path : name, name};
}

std::string current_sha256(const Problem& problem) {
  std::error_code ignored;
  if (!fs::is_regular_file(problem.path, ignored)) return {};
  try {
    return sha256_hex(read_file(problem.path));
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace haltcert
