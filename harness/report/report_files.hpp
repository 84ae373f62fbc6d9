// Internal: the three files that a run and a regression both leave.
#pragma once

#include <array>
#include <filesystem>

#include "harness/base/files.hpp"

namespace pixlock {

// All are written out before any is renamed, so a full disk leaves the earlier set as it was.
struct ReportFiles {
  static constexpr std::array names{"junit.xml", "report.html", "result.json"};

  explicit ReportFiles(const std::filesystem::path& folder)
      : junit(folder / names[0]), page(folder / names[1]), result(folder / names[2]) {}

  void commit() {
    for (OutputFile* file : {&junit, &page, &result}) file->flush();
    for (OutputFile* file : {&junit, &page, &result}) file->commit();
  }

  OutputFile junit;
  OutputFile page;
  OutputFile result;
};

}  // namespace pixlock
