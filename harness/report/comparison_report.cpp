#include "harness/report/comparison_report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/base/error.hpp"
#include "harness/report/json.hpp"
#include "harness/report/junit.hpp"
#include "harness/report/page.hpp"
#include "harness/report/report_files.hpp"
#include "harness/report/sections.hpp"

namespace pixlock {
namespace {

std::string comparison_html(const Comparison& comparison) {
  const RunResult& run = comparison.run;
  const check::Mismatch mismatch = run.failure.value_or(Failure{}).mismatch;
  std::string body =
      run.failure
          ? banner_html("bad",
                        "Mismatch: " + (mismatch.diagnosis.empty() ? failure_headline(mismatch)
                                                                   : mismatch.diagnosis),
                        run.name)
          : banner_html("good", "Match: " + match_phrase(comparison), run.name);
  body += figures_html(comparison_figures(comparison));
  for (const std::string& note : run.notes)
    body += "<p class=\"dim\">" + escape_markup(note) + "</p>\n";
  if (!comparison.remarks.empty()) body += "<pre>" + escape_markup(comparison.remarks) + "</pre>\n";
  if (!comparison.map.empty()) {
    body += fmt::format("<h2>The errors of frame {}</h2>", comparison.map_frame) +
            error_map_html(comparison.map, &comparison.backdrop, mismatch.place);
  }
  if (run.failure) body += "<h2>The mismatch</h2>" + failure_html(*run.failure, nullptr);
  return html_page(fmt::format("pixlock: {}: {}", run.failure ? "mismatch" : "match", run.name),
                   body);
}

}  // namespace

std::string comparison_json(const Comparison& comparison) {
  Json json = run_json(comparison.run, comparison.bytes, NAN);
  json["tolerance"] = comparison.tolerance;
  json["conversion"] = comparison.conversion;
  Json& errors = json["errors"] = Json::object();
  for (const auto& [error, count] : comparison.errors) errors[std::to_string(error)] = count;
  return json_text(json, 2) + "\n";
}

std::string match_phrase(const Comparison& comparison) {
  const int tolerance = comparison.tolerance;
  if (comparison.errors.size() == comparison.errors.count(0))
    return "every coefficient equals the model's";
  return fmt::format("every coefficient is within {} step{} of the model's", tolerance,
                     tolerance == 1 ? "" : "s");
}

SettingList comparison_figures(const Comparison& comparison) {
  SettingList figures = comparison.run.settings;
  figures.emplace_back("frames", with_commas(comparison.run.frames));
  figures.emplace_back("bytes", with_commas(comparison.bytes));
  figures.emplace_back("coefficients", with_commas(comparison.run.stages[0].compared));
  return figures;
}

void check_report_folder(const std::filesystem::path& folder,
                         const std::vector<std::string>& inputs) {
  for (const char* name : ReportFiles::names) {
    const std::filesystem::path report = folder / name;
    std::error_code absent;
    if (std::filesystem::is_directory(report, absent))
      throw InputError(fmt::format("cannot write {}: a folder is in the way", report.string()));
    for (const std::string& input : inputs) {
      if (std::filesystem::equivalent(input, report, absent))
        throw InputError(input + " is an input, and a report would replace it: give another --out");
    }
  }
}

void write_comparison(const std::filesystem::path& folder, const Comparison& comparison) {
  const RunResult& run = comparison.run;
  make_folder(folder);
  ReportFiles files(folder);
  write_junit(files.junit, "pixlock.compare",
              {{run.name,
                {},
                run.failure ? Outcome::mismatch : Outcome::match,
                run.frames,
                0,
                run.seconds,
                run.failure}},
              {}, run.seconds);
  files.page.write(comparison_html(comparison));
  files.result.write(comparison_json(comparison));
  files.commit();
}

}  // namespace pixlock
