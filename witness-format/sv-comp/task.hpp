// What `haltcert` and `haltcert-svcomp` both demand of an SV-COMP task.
#pragma once

#include <string>

namespace haltcert::svcomp {

constexpr const char* termination_property = "CHECK( init(main()), LTL(F end) )";

// Whether a witness's `specification` is one of the ways in which tools spell that property.
bool names_termination(const std::string& specification);

// Throws InputError unless the file states termination and nothing else.
void require_termination_property(const std::string& path);

// Throws InputError unless this is a C file that can be read more than once, and named in a
// witness.
void require_program_file(const std::string& path);

}  // namespace haltcert::svcomp
