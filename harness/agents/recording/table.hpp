// The rows and columns of a logic analyser's CSV file. Internal.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pixlock {

class Table {
 public:
  using Row = std::span<const std::string_view>;

  struct Column {
    std::string name;
    int radix = 0;  // 0 if the file does not say; 256 for one that is not a number
  };

  // Reads what comes before the first sample. `text` must outlive the table. Throws InputError.
  Table(std::string_view text, std::string name);

  const std::vector<Column>& columns() const { return columns_; }
  // Rows a second, or 0.
  double sample_rate() const { return sample_rate_; }

  void for_each_row(const std::function<void(Row)>& visit);
  // With the file's name, and the line of the row being visited.
  std::string located(const std::string& message) const;

 private:
  [[noreturn]] void refuse(const std::string& why) const;
  void read_comment(std::string_view line);
  bool read_preamble_row(Row row);
  void name_columns(Row names);

  std::string name_;
  std::string_view samples_;  // the text from the first sample on
  std::size_t first_line_ = 0;
  std::size_t line_ = 0;  // being visited; 0 for none
  char separator_ = ',';
  std::vector<Column> columns_;
  std::vector<std::string> channels_;  // from sigrok's comment
  bool has_radix_row_ = false;
  double sample_rate_ = 0;
};

}  // namespace pixlock
