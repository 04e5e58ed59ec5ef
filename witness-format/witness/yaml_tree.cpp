#include "witness-format/witness/yaml_tree.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

std::size_t offset_of(const YAML::Mark& mark) {
  return static_cast<std::size_t>(std::max(mark.pos, 0));
}

// yaml-cpp's own tree would hide duplicate keys and the size of what aliases stand for.
class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(std::string_view text) : text_(text) {}

  [[nodiscard]] std::shared_ptr<const YamlNode> root() const { return root_; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const std::string word = null_word(offset_of(mark));
    add({word.empty() ? YamlNode::Kind::Nothing : YamlNode::Kind::Scalar, offset_of(mark), word},
        anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw TextFault(offset_of(mark), "an alias is inside its anchor");
    aliased_ += found->second->expanded_size;
    check_limit(aliased_, limits::alias_expansion, "the size of what YAML aliases stand for",
                offset_of(mark));
    attach(found->second);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    add({YamlNode::Kind::Scalar, offset_of(mark), value, {}, 1 + value.size()}, anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open({YamlNode::Kind::Sequence, offset_of(mark)}, anchor);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open({YamlNode::Kind::Mapping, offset_of(mark)}, anchor);
  }

  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  // Scalars are text to us, so `null` is a name like any other. An empty value is marked where
  // the next token starts, which may be a key called null.
  [[nodiscard]] std::string null_word(std::size_t offset) const {
    const std::string_view rest = text_.substr(std::min(offset, text_.size()));
    const std::string word(rest.substr(0, rest.find_first_of(" \t\n,:]}")));
    const bool is_key = !open_.empty() && open_.back().first.kind == YamlNode::Kind::Mapping &&
                        open_.back().first.children.size() % 2 == 0;
    const bool is_next_key = !is_key && rest.substr(word.size()).starts_with(':');
    return !is_next_key && (word == "null" || word == "Null" || word == "NULL") ? word : "";
  }

  void open(YamlNode node, YAML::anchor_t anchor) {
    check_limit(open_.size() + 1, limits::yaml_nesting, "the nesting of YAML", node.offset);
    open_.emplace_back(std::move(node), anchor);
  }

  void close() {
    auto [node, anchor] = std::move(open_.back());
    open_.pop_back();
    add(std::move(node), anchor);
  }

  void add(YamlNode node, YAML::anchor_t anchor) {
    const auto shared = std::make_shared<const YamlNode>(std::move(node));
    if (anchor != YAML::NullAnchor) anchors_[anchor] = shared;
    attach(shared);
  }

  void attach(const std::shared_ptr<const YamlNode>& node) {
    if (!open_.empty()) {
      open_.back().first.children.push_back(node);
      open_.back().first.expanded_size += node->expanded_size;
    } else if (root_ == nullptr) {
      root_ = node;
    } else if (node->kind != YamlNode::Kind::Nothing) {
      throw TextFault(node->offset, "expected one YAML document, found a second");
    }
  }

  std::string_view text_;
  std::vector<std::pair<YamlNode, YAML::anchor_t>> open_;
  std::map<YAML::anchor_t, std::shared_ptr<const YamlNode>> anchors_;
  std::shared_ptr<const YamlNode> root_;
  std::size_t aliased_ = 0;
};

// yaml-cpp holds all tokens of an open bracket before it reports any, and ends a scalar at some
// control characters, so these two faults are looked for beforehand.
void check_characters(std::string_view text) {
  std::size_t brackets = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '[' || c == '{') ++brackets;
    if ((c == ']' || c == '}') && brackets > 0) --brackets;
    check_limit(brackets, limits::nesting, "the nesting of brackets", at);
    if ((c & 0xFF) < ' ' && !is_blank(c)) {
      throw TextFault(at, "expected YAML text, found " + first_character(text.substr(at)));
    }
  }
}

}  // namespace

std::string indented_with_spaces(const std::string& text) {
  std::string result;
  bool indenting = true;
  for (const char c : text) {
    indenting = c == '\n' || (indenting && is_blank(c));
    if (indenting && c == '\t') {
      result += "  ";
    } else {
      result += c;
    }
  }
  return result;
}

std::shared_ptr<const YamlNode> parse_yaml(const std::string& text) {
  check_characters(text);
  std::istringstream stream(text);
  TreeBuilder builder(text);
  try {
    YAML::Parser parser(stream);
    // An empty second document is a closing "---". Nothing may follow that.
    for (int documents = 1; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 2) throw TextFault(text.size(), "expected one YAML document, found more");
    }
  } catch (const YAML::Exception& error) {
    throw TextFault(offset_of(error.mark), "not valid YAML: " + error.msg);
  }
  return builder.root() ? builder.root() : std::make_shared<const YamlNode>();
}

}  // namespace haltcert
