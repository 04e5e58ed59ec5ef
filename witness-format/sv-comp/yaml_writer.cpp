#include <uuid/uuid.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/emittermanip.h>

#include <algorithm>

#include "witness-format/sv-comp/yaml.hpp"
#include "witness-format/witness/yaml_text.hpp"

namespace haltcert::svcomp {
namespace {

std::string fresh_uuid() {
  std::array<unsigned char, sizeof(uuid_t)> bytes{};
  uuid_generate_random(bytes.data());
  std::array<char, UUID_STR_LEN> text{};
  uuid_unparse_lower(bytes.data(), text.data());
  return text.data();
}

class YamlWriter {
 public:
  explicit YamlWriter(const TaskDescription& task) : task_(task) {}

  std::string write(const SvWitness& witness, const std::string& creation_time) {
    const auto* invariants = std::get_if<InvariantSet>(&witness.content);
    out_ << YAML::BeginSeq << YAML::BeginMap;
    word("entry_type", invariants != nullptr ? "invariant_set" : "violation_sequence");
    metadata(creation_time);
    out_ << "content" << YAML::BeginSeq;
    if (invariants != nullptr) {
      content(*invariants);
    } else {
      content(std::get<ViolationSequence>(witness.content));
    }
    out_ << YAML::EndSeq << YAML::EndMap << YAML::EndSeq;
    return std::string(out_.c_str()) + "\n";
  }

 private:
  void word(const char* key, std::string_view value) { out_ << key << std::string(value); }

  // Quoted, so that no reader takes "true", "2.1" or a date for anything but a string.
  void text(const std::string& key, const std::string& value) {
    out_ << key << YAML::DoubleQuoted << value;
  }

  // For a name of the user's, which may hold any bytes.
  void name(const char* key, const std::string& value) {
    out_ << key;
    write_text(out_, value);
  }

  void open(const char* key) { out_ << key << YAML::BeginMap; }
  void close() { out_ << YAML::EndMap; }

  void metadata(const std::string& creation_time) {
    open("metadata");
    text("format_version", "2.1");
    text("uuid", fresh_uuid());
    text("creation_time", creation_time);
    open("producer");
    word("name", "haltcert");
    text("version", HALTCERT_VERSION);
    if (!task_.remark.empty()) text("description", task_.remark);
    close();
    open("task");
    out_ << "input_files" << YAML::BeginSeq;
    write_text(out_, task_.program_file);
    out_ << YAML::EndSeq;
    open("input_file_hashes");
    write_text(out_, task_.program_file);
    out_ << YAML::DoubleQuoted << task_.program_hash;
    close();
    text("specification", task_.specification);
    word("data_model", task_.data_model == Integers::Ilp32 ? "ILP32" : "LP64");
    word("language", "C");
    close();
    close();
  }

  void location(const Position& position, const std::string& function) {
    open("location");
    name("file_name", task_.program_file);
    out_ << "line" << position.line;
    if (position.column != 0) out_ << "column" << position.column;
    if (!function.empty()) name("function", function);
    close();
  }

  void content(const InvariantSet& set) {
    for (const Invariant& invariant : set.invariants) {
      out_ << YAML::BeginMap;
      open("invariant");
      word("type", std::string(invariant.at_loop ? "loop" : "location") +
                       (invariant.is_transition ? "_transition_invariant" : "_invariant"));
      location(invariant.position, invariant.function);
      // Single quotes leave the backslash of \at as it is.
      out_ << "value" << YAML::SingleQuoted << invariant.expression;
      word("format", invariant.is_transition ? "ext_c_expression" : "c_expression");
      close();
      close();
    }
  }

  void content(const ViolationSequence& sequence) {
    segments(sequence.stem, "follow");
    segments(sequence.cycle, "cycle");
  }

  void segments(const std::vector<Segment>& segments, const char* action) {
    for (const Segment& segment : segments) {
      out_ << YAML::BeginMap << "segment" << YAML::BeginSeq;
      for (const Waypoint& avoided : segment.avoid) waypoint(avoided, "avoid");
      waypoint(segment.pass, action);
      out_ << YAML::EndSeq << YAML::EndMap;
    }
  }

  void waypoint(const Waypoint& waypoint, const char* action) {
    out_ << YAML::BeginMap;
    open("waypoint");
    word("type", std::find_if(waypoint_names.begin(), waypoint_names.end(), [&](const auto& entry) {
                   return entry.first == waypoint.type;
                 })->second);
    word("action", action);
    location(waypoint.position, waypoint.function);
    if (waypoint.type != WaypointType::FunctionEnter) {
      open("constraint");
      out_ << "value" << YAML::SingleQuoted << waypoint.constraint;
      if (waypoint.type != WaypointType::Branching) {
        word("format",
             waypoint.type == WaypointType::Assumption ? "c_expression" : "ext_c_expression");
      }
      close();
    }
    close();
    close();
  }

  const TaskDescription& task_;
  YAML::Emitter out_;
};

}  // namespace

std::string write_yaml(const SvWitness& witness, const std::string& creation_time) {
  return YamlWriter(witness.task).write(witness, creation_time);
}

}  // namespace haltcert::svcomp
