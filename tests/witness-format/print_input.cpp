// Prints each system as .ari and each witness (.yaml) as we write it, for the scripts that test
// and measure the readers. With --quiet it only reads.
#include <iostream>
#include <string>
#include <vector>

#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

int main(int argc, char** argv) {
  using namespace haltcert;
  std::vector<std::string> paths(argv + 1, argv + argc);
  const bool quiet = std::erase(paths, "--quiet") > 0;
  int status = 0;
  for (const std::string& path : paths) {
    try {
      if (path.ends_with(".yaml")) {
        const Witness witness = load_witness(path);
        if (!quiet) std::cout << to_yaml(witness);
      } else {
        const System system = load_system(path);
        if (!quiet) std::cout << to_ari(system);
      }
    } catch (const InputError& error) {
      std::cerr << error.what() << '\n';
      status = 2;
    }
  }
  return status;
}
