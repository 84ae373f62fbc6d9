// Hand-edited TOML files, described by tables of fields. The same table reads, writes and shrinks.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace pixlock {

// One key, bound to the variable that holds its value.
struct Field {
  enum class Kind : std::uint8_t { number, hex, flag, choice, text, texts };

  std::string key;
  std::string help;
  Kind kind = Kind::number;
  // Numbers, flags and choices are all integers from `low` to `high`, in multiples of `step`.
  std::int64_t low = 0;
  std::int64_t high = 0;
  std::int64_t step = 1;
  std::function<std::int64_t()> get;
  std::function<void(std::int64_t)> set;
  std::vector<std::string> names;  // of a choice's values; of the texts allowed, if not all are
  std::string* text = nullptr;
  std::vector<std::string>* texts = nullptr;
  bool headline = false;     // a report shows it even at its default
  bool may_be_auto = false;  // which is held as `low` - 1

  // The value as TOML spells it.
  std::string spelling() const;
  // "from 8 to 480 in multiples of 8", "one of ..."
  std::string allowed() const;
  bool allows(std::int64_t number) const {
    if (may_be_auto && number == low - 1) return true;
    return number >= low && number <= high && number % step == 0;
  }
  // For a value without quotes. False if it is not allowed.
  bool set_from_word(const std::string& word) const;
};

using FieldList = std::vector<Field>;

template <class T>
Field number_field(const char* key, T& value, std::int64_t low, std::int64_t high, const char* help,
                   std::int64_t step = 1) {
  return {key,
          help,
          Field::Kind::number,
          low,
          high,
          step,
          [&value] { return static_cast<std::int64_t>(value); },
          [&value](std::int64_t number) { value = static_cast<T>(number); }};
}

template <class Enum>
Field choice_field(const char* key, Enum& value, std::vector<std::string> names, const char* help) {
  Field field = number_field(key, value, 0, std::ssize(names) - 1, help);
  field.kind = Field::Kind::choice;
  field.names = std::move(names);
  return field;
}

inline Field headline(Field field) {
  field.headline = true;
  return field;
}

// For a number that the design chooses, unless it is given.
inline Field automatic(Field field) {
  field.may_be_auto = true;
  return field;
}

Field hex_field(const char* key, int& value, int high, const char* help);
Field flag_field(const char* key, bool& value, const char* help);
Field text_field(const char* key, std::string& value, const char* help,
                 std::vector<std::string> names = {});
Field texts_field(const char* key, std::vector<std::string>& value, const char* help);

struct Section {
  std::string name;  // empty for the keys at the top of the file
  FieldList fields;
};

struct Schema {
  int version = 1;
  std::vector<Section> sections;
  std::string list;                      // of a table that repeats, as [[list]]; empty for none
  std::function<FieldList()> add_entry;  // appends one entry to that list
};

// The line of each key that was read, by "key", "section.key" or "list.INDEX.key", and of each
// entry of the list, by "list.INDEX".
using KeyLines = std::map<std::string, int>;

// Sets the fields that `text` names. Throws InputError, beginning "ORIGIN:LINE:", for bad syntax,
// an unknown key, a value of the wrong type or out of range, and a newer version.
KeyLines read_fields(const std::string& text, const std::string& origin, const Schema& schema);

// One text at the top of the file, and its line, before the schema is known.
std::pair<std::string, int> peek_text(const std::string& text, const std::string& origin,
                                      int version, const char* key, const char* fallback);

// A `key = value` line for each field that differs from its twin in `defaults`.
std::string write_changed_fields(const FieldList& fields, const FieldList& defaults);

// Every field, each under a comment with its meaning and range.
std::string write_explained_fields(const FieldList& fields);

}  // namespace pixlock
