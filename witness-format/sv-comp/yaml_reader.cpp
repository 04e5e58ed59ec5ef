#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "support/error.hpp"
#include "support/text.hpp"
#include "witness-format/sv-comp/task.hpp"
#include "witness-format/sv-comp/yaml.hpp"

namespace haltcert::svcomp {
namespace {

// Aliases can make a small file stand for a huge one.
constexpr std::size_t max_expanded_size = std::size_t{64} << 20U;
constexpr std::size_t size_of_a_key = 16;

class YamlReader {
 public:
  explicit YamlReader(std::string name) : name_(std::move(name)) {}

  SvWitness read(const YAML::Node& root) {
    if (root.IsMap() && root["format"]) {
      fail(root, "this is no SV-COMP witness; for haltcert's own format use `haltcert check`");
    }
    if (!root.IsSequence() || root.size() == 0) {
      fail(root, "an SV-COMP witness is a list of entries, each with an entry_type");
    }
    for (const YAML::Node& entry : root) read_entry(entry);
    if (!sequence_) return {task_, std::move(invariants_), files_};
    if (root.size() > 1) {
      fail(root[1], "a violation_sequence must be the only entry of its witness");
    }
    return {task_, std::move(*sequence_), files_};
  }

 private:
  [[nodiscard]] std::string place(const YAML::Node& node) const {
    return fmt::format("{}:{}", name_, std::max(node.Mark().line, 0) + 1);
  }

  [[noreturn]] void fail(const YAML::Node& node, const std::string& cause) const {
    throw InputError(place(node) + ": " + cause);
  }

  void charge(const YAML::Node& node, std::size_t size) {
    expanded_size_ += size;
    if (expanded_size_ > max_expanded_size) {
      fail(node, "the witness is larger than 64 MB once its aliases are expanded");
    }
  }

  // Null if the key is missing.
  YAML::Node optional(const YAML::Node& map, const std::string& key) {
    if (!map.IsMap()) fail(map, fmt::format("expected a mapping with the key '{}'", key));
    charge(map, size_of_a_key * (map.size() + 1));
    std::optional<YAML::Node> found;
    for (const auto& pair : map) {
      if (pair.first.Scalar() != key) continue;
      if (found) fail(pair.first, fmt::format("the key '{}' occurs twice", key));
      found.emplace(pair.second);
    }
    return found.value_or(YAML::Node(YAML::NodeType::Null));
  }

  YAML::Node required(const YAML::Node& map, const std::string& key) {
    YAML::Node value = optional(map, key);
    if (value.IsNull()) fail(map, fmt::format("the key '{}' is missing", key));
    return value;
  }

  YAML::Node list(const YAML::Node& map, const std::string& key) {
    YAML::Node value = required(map, key);
    if (!value.IsSequence()) fail(value, fmt::format("'{}' must be a list", key));
    return value;
  }

  std::string text(const YAML::Node& map, const std::string& key) {
    const YAML::Node value = required(map, key);
    if (!value.IsScalar()) fail(value, fmt::format("'{}' must be a single value", key));
    charge(value, value.Scalar().size());
    return value.Scalar();
  }

  std::string text_if_any(const YAML::Node& map, const std::string& key) {
    return optional(map, key).IsNull() ? "" : text(map, key);
  }

  // Empty if the key is missing.
  std::string one_of(const YAML::Node& map, const std::string& key,
                     const std::vector<std::string>& known) {
    std::string value = text_if_any(map, key);
    if (!value.empty() && std::find(known.begin(), known.end(), value) == known.end()) {
      fail(map[key], fmt::format("{} {} is not supported here; expected {}", key, cited(value),
                                 fmt::join(known, " or ")));
    }
    return value;
  }

  std::size_t number(const YAML::Node& map, const std::string& key) {
    const std::string digits = text(map, key);
    std::size_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc() || stop != end) {
      fail(map[key], fmt::format("'{}' must be a positive number, not '{}'", key, digits));
    }
    return value;
  }

  // Paths are often another machine's, so any one name is taken for the program's.
  void require_one_file(const YAML::Node& location) {
    const std::string path = text_if_any(location, "file_name");
    const std::string file = last_part(path);
    if (!file.empty()) files_.try_emplace(file, place(location));
    if (file.ends_with(".h") || files_.size() > 1) {
      fail(location, "a place in another file than the program, " + cited(path) +
                         ", is not supported; preprocess the program first");
    }
  }

  std::string function(const YAML::Node& owner) {
    return text_if_any(required(owner, "location"), "function");
  }

  Position position(const YAML::Node& owner) {
    const YAML::Node location = required(owner, "location");
    require_one_file(location);
    return {number(location, "line"),
            optional(location, "column").IsNull() ? 0 : number(location, "column")};
  }

  void read_entry(const YAML::Node& entry) {
    const std::string type = text(entry, "entry_type");
    read_metadata(optional(entry, "metadata"));
    if (type == "invariant_set") {
      for (const YAML::Node& item : list(entry, "content")) read_claim(item);
    } else if (type == "violation_sequence") {
      sequence_ = read_sequence(list(entry, "content"));
    } else if (type == "ghost_instrumentation") {
      invariants_.unchecked.push_back(place(entry) + ": ghost variables are not supported");
    } else {
      fail(entry, fmt::format("unknown entry_type '{}'", type));
    }
  }

  void read_metadata(const YAML::Node& metadata) {
    if (metadata.IsNull()) return;
    one_of(metadata, "format_version", {"2", "2.0", "2.1", "2.2"});
    const YAML::Node task = optional(metadata, "task");
    if (task.IsNull()) return;
    one_of(task, "language", {"C", "c"});
    task_.specification = text_if_any(task, "specification");
    if (!task_.specification.empty() && !names_termination(task_.specification)) {
      fail(task["specification"],
           "the witness is for another property than termination: " + cited(task_.specification));
    }
    const std::string model = one_of(task, "data_model", {"ILP32", "LP64", "32bit", "64bit"});
    if (!model.empty()) {
      task_.data_model = model == "LP64" || model == "64bit" ? Integers::Lp64 : Integers::Ilp32;
    }
    const YAML::Node hashes = optional(task, "input_file_hashes");
    if (hashes.IsMap() && hashes.size() == 1) {
      task_.program_file = hashes.begin()->first.Scalar();
      task_.program_hash = hashes.begin()->second.Scalar();
    }
  }

  void read_claim(const YAML::Node& item) {
    if (!optional(item, "contract").IsNull()) {
      invariants_.unchecked.push_back(place(item) + ": function contracts are not supported");
      return;
    }
    const YAML::Node node = required(item, "invariant");
    const std::string type = text(node, "type");
    static const std::set<std::string> types{
        "loop_invariant",     "loop_transition_invariant",     "transition_loop_invariant",
        "location_invariant", "location_transition_invariant", "transition_location_invariant"};
    if (!types.contains(type)) fail(node, fmt::format("unknown invariant type '{}'", type));
    one_of(node, "format", {"c_expression", "ext_c_expression"});
    invariants_.invariants.push_back({.at_loop = type.find("loop") != std::string::npos,
                                      .is_transition = type.find("transition") != std::string::npos,
                                      .position = position(node),
                                      .expression = text(node, "value"),
                                      .origin = place(node),
                                      .function = function(node)});
  }

  // ACSL and C differ on most expressions, such as `0 < x < 9`, but not on `\result op constant`.
  std::string constraint(const YAML::Node& node) {
    std::string value = text(node, "value");
    const std::size_t op = value.find_first_of("<>=!");
    const std::size_t constant = value.find_first_not_of("<>=!", op);
    const bool is_both = value.find("\\result") < op && constant != std::string::npos &&
                         value.find_first_of("<>=!", constant) == std::string::npos;
    if (!is_both || text_if_any(node, "format") != "acsl_expression") {
      one_of(node, "format", {"c_expression", "ext_c_expression"});
    }
    return value;
  }

  Waypoint read_waypoint(const YAML::Node& node) {
    const std::string type = text(node, "type");
    if (type == "target") {
      fail(node, "a target waypoint belongs to a safety property, not to termination");
    }
    const auto* named = std::find_if(waypoint_names.begin(), waypoint_names.end(),
                                     [&](const auto& entry) { return entry.second == type; });
    if (named == waypoint_names.end()) fail(node, fmt::format("unknown waypoint type '{}'", type));
    Waypoint waypoint{.type = named->first,
                      .position = position(node),
                      .origin = place(node),
                      .function = function(node)};
    if (waypoint.type != WaypointType::FunctionEnter) {
      waypoint.constraint = constraint(required(node, "constraint"));
    }
    return waypoint;
  }

  void read_segment(const YAML::Node& items, ViolationSequence& sequence) {
    Segment segment;
    std::string action = "avoid";
    for (const YAML::Node& item : items) {
      if (action != "avoid") {
        fail(item, fmt::format("a {} waypoint must be the last of its segment", action));
      }
      const YAML::Node node = required(item, "waypoint");
      action = text(node, "action");
      if (action == "avoid") {
        segment.avoid.push_back(read_waypoint(node));
      } else if (action == "follow" || action == "cycle") {
        segment.pass = read_waypoint(node);
      } else {
        fail(node, fmt::format("unknown action '{}'", action));
      }
    }
    if (action == "avoid") fail(items, "a segment must end in a follow or cycle waypoint");
    if (action == "follow" && !sequence.cycle.empty()) {
      fail(items, "a follow segment cannot come after a cycle segment");
    }
    (action == "cycle" ? sequence.cycle : sequence.stem).push_back(std::move(segment));
  }

  ViolationSequence read_sequence(const YAML::Node& content) {
    ViolationSequence sequence;
    for (const YAML::Node& item : content) read_segment(list(item, "segment"), sequence);
    if (sequence.cycle.empty()) {
      fail(content, "no segment has the action 'cycle', so this is no non-termination witness");
    }
    return sequence;
  }

  std::string name_;
  std::map<std::string, std::string> files_;
  std::size_t expanded_size_ = 0;
  TaskDescription task_;
  InvariantSet invariants_;
  std::optional<ViolationSequence> sequence_;
};

}  // namespace

SvWitness parse_yaml(const std::string& text, const std::string& name) {
  try {
    const std::vector<YAML::Node> documents = YAML::LoadAll(text);
    if (documents.size() != 1) {
      throw InputError(
          fmt::format("{}: expected one YAML document, found {}", name, documents.size()));
    }
    return YamlReader(name).read(documents.front());
  } catch (const YAML::Exception& error) {
    throw InputError(fmt::format("{}:{}: not YAML: {}", name, error.mark.line + 1, error.msg));
  }
}

}  // namespace haltcert::svcomp
