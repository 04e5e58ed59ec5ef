// The commands of haltcert-svcomp. Each returns its exit code, or throws if its input is bad.
#pragma once

#include <cstddef>
#include <string>

#include "witness-format/systems/system.hpp"

namespace haltcert::svcomp {

struct Request {
  std::string program;
  std::string witness;
  Integers integers = Integers::Unbounded;
  double timeout = 60;
  std::size_t jobs = 1;
  std::size_t memory_mb = 0;
  bool verbose = false;
  std::string property;  // These two for validate.
  std::string evidence;
  std::string yaml;  // These two for export.
  std::string graphml;
};

int run_validate(const Request& request);
int run_export(const Request& request);

}  // namespace haltcert::svcomp
