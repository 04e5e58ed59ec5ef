// Format 2.x. Real files often lack metadata, so we read leniently and write strictly.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {

constexpr std::array<std::pair<WaypointType, std::string_view>, 4> waypoint_names{{
    {WaypointType::Assumption, "assumption"},
    {WaypointType::Branching, "branching"},
    {WaypointType::FunctionEnter, "function_enter"},
    {WaypointType::FunctionReturn, "function_return"},
}};

SvWitness parse_yaml(const std::string& text, const std::string& name);
std::string write_yaml(const SvWitness& witness, const std::string& creation_time);

}  // namespace haltcert::svcomp
