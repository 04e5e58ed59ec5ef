#include <unistd.h>

#include <algorithm>

#include "prover/commands/cli/commands.hpp"
#include "support/process.hpp"
#include "support/system_call.hpp"

namespace haltcert {

void pass_on(const std::string& tool, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), find_tool(tool));
  std::vector<char*> words(arguments.size() + 1, nullptr);
  std::transform(arguments.begin(), arguments.end(), words.begin(),
                 [](std::string& word) { return word.data(); });
  execv(words.front(), words.data());
  fail_to("run " + arguments.front());
}

}  // namespace haltcert
