#include "harness/scenario/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace pixlock {
namespace {

std::string toml_string(const std::string& text) {
  std::string spelled = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') spelled += '\\';
    const bool control = static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
    spelled += control ? fmt::format("\\u{:04X}", int{c}) : std::string(1, c);
  }
  return spelled + '"';
}

std::string toml_strings(const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "" : ", ") + toml_string(text);
  return list;
}

}  // namespace

std::string Field::spelling() const {
  switch (kind) {
    case Kind::number:
      return may_be_auto && get() < low ? toml_string("auto") : std::to_string(get());
    case Kind::hex:
      return fmt::format("0x{:02X}", get());
    case Kind::flag:
      return get() != 0 ? "true" : "false";
    case Kind::choice:
      return toml_string(names.at(get()));
    case Kind::text:
      return toml_string(*text);
    case Kind::texts:
      break;
  }
  return "[" + toml_strings(*texts) + "]";
}

std::string Field::allowed() const {
  if (!names.empty()) return "one of " + toml_strings(names);
  if (kind == Kind::flag) return "true or false";
  if (kind == Kind::text) return "a text in quotes";
  if (kind == Kind::texts) return "a list of texts in quotes";
  if (kind == Kind::hex) return fmt::format("a whole number from 0x00 to 0x{:02X}", high);
  const char* or_auto = may_be_auto ? ", or \"auto\"" : "";
  if (high - low == step) return fmt::format("{} or {}{}", low, high, or_auto);
  if (step != 1) return fmt::format("a multiple of {} from {} to {}", step, low, high);
  return fmt::format("a whole number from {} to {}{}", low, high, or_auto);
}

bool Field::set_from_word(const std::string& word) const {
  const auto name = std::find(names.begin(), names.end(), word);
  if (!names.empty() && name == names.end()) return false;
  if (kind == Kind::text) {
    *text = word;
    return true;
  }
  std::int64_t number = name - names.begin();
  if (may_be_auto && word == "auto") {
    number = low - 1;
  } else if (kind == Kind::flag && (word == "true" || word == "false")) {
    number = word == "true" ? 1 : 0;
  } else if (kind != Kind::choice) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc() || *end != '\0' || number < low || !allows(number)) return false;
  }
  set(number);
  return true;
}

Field hex_field(const char* key, int& value, int high, const char* help) {
  Field field = number_field(key, value, 0, high, help);
  field.kind = Field::Kind::hex;
  return field;
}

Field flag_field(const char* key, bool& value, const char* help) {
  Field field = number_field(key, value, 0, 1, help);
  field.kind = Field::Kind::flag;
  return field;
}

Field text_field(const char* key, std::string& value, const char* help,
                 std::vector<std::string> names) {
  return {.key = key,
          .help = help,
          .kind = Field::Kind::text,
          .names = std::move(names),
          .text = &value};
}

Field texts_field(const char* key, std::vector<std::string>& value, const char* help) {
  return {.key = key, .help = help, .kind = Field::Kind::texts, .texts = &value};
}

std::string write_changed_fields(const FieldList& fields, const FieldList& defaults) {
  std::string lines;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string value = fields[i].spelling();
    if (value != defaults[i].spelling()) lines += fmt::format("{} = {}\n", fields[i].key, value);
  }
  return lines;
}

std::string write_explained_fields(const FieldList& fields) {
  std::string lines;
  for (const Field& field : fields) {
    const bool ranged = !field.names.empty() || field.kind == Field::Kind::number;
    lines += fmt::format("# {}{}\n{} = {}\n", field.help, ranged ? ": " + field.allowed() : "",
                         field.key, field.spelling());
  }
  return lines;
}

}  // namespace pixlock
