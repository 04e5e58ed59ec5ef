// Which files a batch run proves.
#pragma once

#include <string>
#include <vector>

namespace haltcert {

struct Problem {
  std::string path;
  std::string name;  // The path, with bytes that are not UTF-8 text written as \xNN.
};

// The files among `paths` and in the file `list`, and the systems below the folders among them:
// each once, in an order that is the same on every machine. Throws InputError if there are none.
std::vector<Problem> collect_problems(std::vector<std::string> paths, const std::string& list);

// The problem that has this name, whether or not its file is here.
Problem problem_named(const std::string& name);

// Empty if the file cannot be read.
std::string current_sha256(const Problem& problem);

}  // namespace haltcert
