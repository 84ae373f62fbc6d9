#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <numeric>

#include "harness/base/error.hpp"
#include "harness/scenario/fields.hpp"

namespace pixlock {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (c == to[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

std::string without_comments(const std::string& text) {
  std::string bare;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote == 0 && c == '#') {
      i = std::min(text.find('\n', i), text.size()) - 1;
      continue;
    }
    bare += c;
    if (quote == '"' && c == '\\') {
      bare += text[++i];
    } else if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    }
  }
  return bare;
}

bool assign_texts(const Field& field, const toml::node& node) {
  if (const auto one = node.value_exact<std::string>()) {
    *field.texts = {*one};
    return true;
  }
  if (!node.is_array()) return false;
  field.texts->clear();
  for (const toml::node& item : *node.as_array()) {
    if (!item.is_string()) return false;
    field.texts->push_back(item.as_string()->get());
  }
  return true;
}

// False if the field does not allow the value.
bool assign(const Field& field, const toml::node& node) {
  if (field.kind == Field::Kind::texts) return assign_texts(field, node);
  if (field.kind == Field::Kind::flag) {
    if (node.is_boolean()) field.set(node.as_boolean()->get() ? 1 : 0);
    return node.is_boolean();
  }
  if (field.kind == Field::Kind::text || field.kind == Field::Kind::choice) {
    return node.is_string() && field.set_from_word(node.as_string()->get());
  }
  if (field.may_be_auto && node.value_exact<std::string>() == "auto")
    return field.set_from_word("auto");
  const auto number = node.value_exact<std::int64_t>();
  if (!number || *number < field.low || !field.allows(*number)) return false;
  field.set(*number);
  return true;
}

class TomlReader {
 public:
  TomlReader(const std::string& origin, const Schema& schema) : origin_(origin), schema_(schema) {}

  KeyLines read(const std::string& text) {
    toml::table root = parse(text);
    check_version(root);
    root.erase("version");
    for (const auto& [key, node] : root) read_top_key(key, node);
    return lines_;
  }

  std::pair<std::string, int> peek(const std::string& text, const char* key, const char* fallback) {
    const toml::table root = parse(text);
    check_version(root);
    const toml::node* node = root.get(key);
    if (node == nullptr) return {fallback, 1};
    if (!node->is_string()) refuse(node->source(), std::string(key) + " must be a text in quotes");
    return {node->as_string()->get(), node->source().begin.line};
  }

 private:
  [[noreturn]] void refuse(const toml::source_region& where, std::string_view why) const {
    throw InputError(fmt::format("{}:{}: {}", origin_, where.begin.line, why));
  }

  toml::table parse(const std::string& text) const {
    try {
      return toml::parse(text);
    } catch (const toml::parse_error& error) {
      const std::string why(error.description());
      const auto mentions = [&why](const char* word) { return why.find(word) != why.npos; };
      if (mentions("utf-8")) {
        // A comment may be in any code page.
        if (const std::string bare = without_comments(text); bare != text) return parse(bare);
        refuse(error.source(), "this is not UTF-8 text; save the file as UTF-8");
      }
      const bool escape = mentions("escape") || mentions("unicode");
      refuse(error.source(), why + (escape ? "; put a Windows path in 'single quotes'" : ""));
    }
  }

  void check_version(const toml::table& root) {
    const toml::node* node = root.get("version");
    if (node == nullptr) {
      throw InputError(
          fmt::format("{}:1: the file must begin with: version = {}", origin_, schema_.version));
    }
    lines_["version"] = node->source().begin.line;
    const std::int64_t version = node->value_exact<std::int64_t>().value_or(0);
    if (version < 1) refuse(node->source(), "version must be a whole number from 1");
    if (version > schema_.version) {
      refuse(node->source(),
             fmt::format("version {} needs a newer pixlock; this one reads up to {}", version,
                         schema_.version));
    }
  }

  void read_top_key(const toml::key& key, const toml::node& node) {
    if (!schema_.list.empty() && key == schema_.list) return read_list(node);
    for (const Section& section : schema_.sections) {
      if (section.name.empty() || key != section.name) continue;
      if (!node.is_table()) refuse(key.source(), fmt::format("write this as [{}]", section.name));
      return read_table(*node.as_table(), section.fields, section.name + ".");
    }
    const bool has_top = !schema_.sections.empty() && schema_.sections[0].name.empty();
    read_key(key, node, has_top ? schema_.sections[0].fields : FieldList{}, "");
  }

  void read_list(const toml::node& node) {
    if (!node.is_array_of_tables()) {
      refuse(node.source(), fmt::format("begin each entry with [[{}]]", schema_.list));
    }
    int index = 0;
    for (const toml::node& entry : *node.as_array()) {
      const std::string name = fmt::format("{}.{}", schema_.list, index++);
      lines_[name] = entry.source().begin.line;
      read_table(*entry.as_table(), schema_.add_entry(), name + ".");
    }
  }

  void read_table(const toml::table& table, const FieldList& fields, const std::string& prefix) {
    for (const auto& [key, node] : table) read_key(key, node, fields, prefix);
  }

  void read_key(const toml::key& key, const toml::node& node, const FieldList& fields,
                const std::string& prefix) {
    for (const Field& field : fields) {
      if (key != field.key) continue;
      if (!assign(field, node)) refuse(key.source(), field.key + " must be " + field.allowed());
      lines_[prefix + field.key] = key.source().begin.line;
      return;
    }
    refuse(key.source(), fmt::format("unknown {} \"{}\"; {}", node.is_table() ? "table" : "key",
                                     key.str(), advice(key.str(), fields, prefix.empty())));
  }

  std::string advice(std::string_view key, const FieldList& fields, bool at_top) const {
    std::vector<std::string> known;
    for (const Field& field : fields) known.push_back(field.key);
    for (const Section& section : schema_.sections) {
      for (const Field& field : section.fields) {
        if (field.key != key) continue;
        return section.name.empty() ? "it belongs above the first table"
                                    : fmt::format("it belongs under [{}]", section.name);
      }
      if (at_top && !section.name.empty()) known.push_back(section.name);
    }
    if (at_top && !schema_.list.empty()) known.push_back(schema_.list);
    std::stable_sort(known.begin(), known.end(), [key](const auto& a, const auto& b) {
      return edit_distance(key, a) < edit_distance(key, b);
    });
    if (edit_distance(key, known[0]) <= 2) return fmt::format("did you mean \"{}\"?", known[0]);
    return "here you may use " + Field{.names = known}.allowed();
  }

  const std::string& origin_;
  const Schema& schema_;
  KeyLines lines_;
};

}  // namespace

std::pair<std::string, int> peek_text(const std::string& text, const std::string& origin,
                                      int version, const char* key, const char* fallback) {
  return TomlReader(origin, {version}).peek(text, key, fallback);
}

KeyLines read_fields(const std::string& text, const std::string& origin, const Schema& schema) {
  return TomlReader(origin, schema).read(text);
}

}  // namespace pixlock
