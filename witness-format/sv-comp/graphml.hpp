// Format 1.0, which only non-termination still uses.
#pragma once

#include <string>

#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {

// `text` is UTF-8. No other file is opened, and no connection.
SvWitness parse_graphml(const std::string& text, const std::string& name);

std::string write_graphml(const ViolationGraph& graph, const TaskDescription& task,
                          const std::string& creation_time);

}  // namespace haltcert::svcomp
