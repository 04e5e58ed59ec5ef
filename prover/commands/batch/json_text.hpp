// JSON as haltcert writes it.
#pragma once

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert {

using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8, as in a message about a broken file, become U+FFFD.
inline std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

inline Json included_json(const std::vector<IncludedFile>& included) {
  Json list = Json::array();
  for (const auto& [path, sha256] : included) list.push_back({{"file", path}, {"sha256", sha256}});
  return list;
}

inline double to_microsecond(double seconds) {
  return std::round(seconds * 1e6) / 1e6;
}

}  // namespace haltcert
