// A message is the number of its kind, and then its members. A list begins with its length.
#include "prover/commands/driver/messages.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <type_traits>

namespace haltcert::messages {
namespace {

// clang-format off
auto members(IncludedFile& m) { return std::tie(m.path, m.sha256); }
auto members(SystemRead& m) { return std::tie(m.included); }
auto members(InputRefused& m) { return std::tie(m.cause); }
auto members(InputChanged& /*m*/) { return std::tie(); }
auto members(Candidate& m) { return std::tie(m.technique, m.witness, m.is_last); }
auto members(Progress& m) { return std::tie(m.argued, m.open); }
auto members(Explanation& m) { return std::tie(m.text); }
auto members(Fault& m) { return std::tie(m.description); }
auto members(SearchCrashed& m) { return std::tie(m.exit_code); }
auto members(Checked& m) { return std::tie(m.status, m.output); }
// clang-format on

class FieldWriter {
 public:
  template <typename Value>
  void put(Value& value) {
    if constexpr (std::is_same_v<Value, std::string>) {
      fields.push_back(std::move(value));
    } else if constexpr (std::is_scalar_v<Value>) {
      fields.push_back(std::to_string(static_cast<std::size_t>(value)));
    } else if constexpr (requires { value.size(); }) {
      fields.push_back(std::to_string(value.size()));
      for (auto& item : value) put(item);
    } else {
      std::apply([&](auto&... member) { (put(member), ...); }, members(value));
    }
  }

  Message fields;
};

// Throws std::out_of_range where the fields are not those of the value.
class FieldReader {
 public:
  explicit FieldReader(const Message& fields) : fields_(fields) {}

  std::size_t number(std::size_t most) {
    const std::string& text = fields_.at(next_++);
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size() && value <= most) return value;
    throw std::out_of_range("not a number");
  }

  template <typename Value>
  void take(Value& value) {
    if constexpr (std::is_same_v<Value, std::string>) {
      value = fields_.at(next_++);
    } else if constexpr (std::is_scalar_v<Value>) {
      value = static_cast<Value>(number(std::numeric_limits<unsigned char>::max()));
    } else if constexpr (requires { value.size(); }) {
      value.resize(number(fields_.size()));
      for (auto& item : value) take(item);
    } else {
      std::apply([&](auto&... member) { (take(member), ...); }, members(value));
    }
  }

  [[nodiscard]] bool at_end() const { return next_ == fields_.size(); }

 private:
  const Message& fields_;
  std::size_t next_ = 0;
};

template <std::size_t index = 0>
Any empty_of_kind(std::size_t kind) {
  if constexpr (index + 1 < std::variant_size_v<Any>) {
    if (kind != index) return empty_of_kind<index + 1>(kind);
  }
  return Any(std::in_place_index<index>);
}

}  // namespace

Message encode(const Any& message) {
  FieldWriter writer{{std::to_string(message.index())}};
  std::visit([&](auto copy) { writer.put(copy); }, message);
  return std::move(writer.fields);
}

Any decode(const Message& fields) {
  const Fault garbled{"the search sent a garbled message"};
  try {
    FieldReader reader(fields);
    Any message = empty_of_kind(reader.number(std::variant_size_v<Any> - 1));
    std::visit([&](auto& empty) { reader.take(empty); }, message);
    if (auto* candidate = std::get_if<Candidate>(&message)) {
      // The name is printed, and must not begin a line that could pass for an answer.
      std::ranges::replace_if(
          candidate->technique, [](char c) { return c < ' ' || c > '~'; }, '?');
    }
    return reader.at_end() ? message : garbled;
  } catch (const std::out_of_range&) {
    return garbled;
  }
}

std::optional<Checked> ask(Channel& channel, const Candidate& candidate) {
  channel.send(encode(candidate));
  const Any reply = decode(channel.receive().value_or(Message()));
  if (const auto* checked = std::get_if<Checked>(&reply)) return *checked;
  return std::nullopt;
}

}  // namespace haltcert::messages
