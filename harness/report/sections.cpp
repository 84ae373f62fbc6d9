#include "harness/report/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/diagnosis/screen.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

const check::Grid* find_grid(const check::Mismatch& mismatch, const char* title) {
  const auto found = std::ranges::find(mismatch.grids, title, &check::Grid::title);
  return found == mismatch.grids.end() ? nullptr : &*found;
}

std::string grid_html(const check::Grid& grid, const check::Grid* other, int marked) {
  std::string html =
      fmt::format("<table class=\"block\"><caption>{}</caption>", escape_markup(grid.title));
  for (int i = 0; i < std::ssize(grid.cells); ++i) {
    const std::optional<int>& cell = grid.cells[i];
    const bool differs = other != nullptr && i < std::ssize(other->cells) && cell &&
                         other->cells[i] && cell != other->cells[i];
    html += fmt::format("{}<td class=\"{}{}\">{}</td>{}", i % grid.columns == 0 ? "<tr>" : "",
                        differs ? "differs" : "", i == marked ? " marked" : "",
                        cell ? std::to_string(*cell) : "&middot;",
                        (i + 1) % grid.columns == 0 ? "</tr>\n" : "");
  }
  return html + "</table>\n";
}

std::string grids_html(const check::Mismatch& mismatch) {
  const check::Grid* expected = find_grid(mismatch, "expected");
  const check::Grid* actual = find_grid(mismatch, "actual");
  std::string html = "<div class=\"row\">";
  if (expected != nullptr) html += grid_html(*expected, actual, mismatch.place.cell);
  if (actual != nullptr) html += grid_html(*actual, expected, mismatch.place.cell);
  html += "</div><div class=\"row\">";
  for (const check::Grid& grid : mismatch.grids) {
    if (&grid != expected && &grid != actual) html += grid_html(grid, nullptr, mismatch.place.cell);
  }
  return html + "</div>\n";
}

// The whole picture with cross hairs, and a close view. Both show the one embedded image.
std::string marked_picture_html(const model::Picture& picture, const check::Place& place) {
  const model::Format& format = picture.format;
  const std::string image =
      fmt::format(R"(<image id="failing" class="coarse" width="{}" height="{}" href="{}"/>)",
                  format.width, format.height, picture_uri(picture));
  const auto figure = [](const std::string& view, const std::string& content,
                         const std::string& caption) {
    return fmt::format(
        R"(<figure><svg role="img" aria-label="{2}" viewBox="{0}">{1}</svg><figcaption>{2}</figcaption></figure>)",
        view, content, caption);
  };
  const std::string whole = fmt::format("0 0 {} {}", format.width, format.height);
  if (place.x < 0 || place.y < 0)
    return "<div class=\"pictures\">" + figure(whole, image, "The frame") + "</div>\n";

  const bool chroma = place.component == 1 || place.component == 2;
  const int width = chroma ? 16 : 8;
  const int height = chroma && format.sampling == model::Sampling::yuv420 ? 16 : 8;
  const int x = place.x / width * width;
  const int y = place.y / height * height;
  const std::string box = fmt::format(
      R"(<rect class="marker" x="{}" y="{}" width="{}" height="{}"/>)", x, y, width, height);
  const std::string hairs =
      fmt::format(R"(<path class="marker" stroke-dasharray="3 5" d="M0 {}H{}M{} 0V{}"/>)",
                  y + height / 2, x, x + width / 2, y);
  const std::string close =
      fmt::format("{} {} 64 48", std::clamp(x + width / 2 - 32, 0, std::max(0, format.width - 64)),
                  std::clamp(y + height / 2 - 24, 0, std::max(0, format.height - 48)));
  return "<div class=\"pictures\">" +
         figure(whole, image + box + hairs, fmt::format("The block at x={} y={}", x, y)) +
         figure(close, "<use href=\"#failing\"/>" + box, "Close up") + "</div>\n";
}

std::string lines_html(const char* heading, const std::vector<std::string>& lines) {
  if (lines.empty()) return "";
  std::string html = fmt::format("<h3>{}</h3><pre>", heading);
  for (const std::string& line : lines) html += escape_markup(line) + "\n";
  return html + "</pre>\n";
}

}  // namespace

std::string banner_html(const char* tone, const std::string& verdict, const std::string& detail) {
  return fmt::format("<header class=\"{}\"><h1>{}</h1><p>{}</p></header>\n", tone,
                     escape_markup(verdict), escape_markup(detail));
}

std::string figures_html(const SettingList& figures) {
  std::string html = "<dl class=\"row figures\">";
  for (const auto& [name, value] : figures) {
    html +=
        fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escape_markup(name), escape_markup(value));
  }
  return html + "</dl>\n";
}

std::string fields_html(const SettingList& fields) {
  std::string html = "<dl class=\"fields\">";
  for (const auto& [name, value] : fields) {
    if (value.empty()) continue;
    html += fmt::format("<dt>{}</dt><dd>{}</dd>", escape_markup(name), escape_markup(value));
  }
  return html + "</dl>\n";
}

std::string pipeline_html(const std::vector<check::StageCount>& stages,
                          const std::map<std::string, std::string>& failed) {
  if (stages.empty()) return "";
  std::string html = "<h2>Items compared at each stage</h2><ol class=\"pipeline\">\n";
  for (const check::StageCount& stage : stages) {
    const auto remark = failed.find(stage.name);
    const bool bad = remark != failed.end();
    html += fmt::format("<li class=\"{}\"><b>{}</b><span>{}</span>{}</li>\n",
                        bad                   ? "bad"
                        : stage.compared == 0 ? "dim"
                                              : "good",
                        escape_markup(stage.name), with_commas(stage.compared),
                        bad ? escape_markup(remark->second) : "");
  }
  return html + "</ol>\n";
}

std::string failure_html(const Failure& failure, const model::Picture* picture) {
  const check::Mismatch& mismatch = failure.mismatch;
  std::string html = fields_html({{"diagnosis", mismatch.diagnosis},
                                  {"stage", mismatch.stage},
                                  {"cycle", mismatch.clocked ? std::to_string(mismatch.cycle) : ""},
                                  {"where", describe_place(mismatch.place)},
                                  {"item", mismatch.place.item},
                                  {"expected", mismatch.expected},
                                  {"actual", mismatch.actual},
                                  {"waveform", failure.waveform},
                                  {"GTKWave", failure.save_file}});
  if (!failure.replay.empty())
    html += "<pre class=\"command\">" + escape_markup(replay_command(failure.replay)) + "</pre>\n";
  if (picture != nullptr) html += marked_picture_html(*picture, mismatch.place);
  std::vector<std::string> transfers;
  transfers.reserve(mismatch.recent.size());
  for (const check::Transfer& transfer : mismatch.recent) {
    transfers.push_back(fmt::format("cycle {:<10} {}", transfer.cycle, transfer.text));
  }
  return html + grids_html(mismatch) + lines_html("What led there", mismatch.inputs) +
         lines_html("The last good transfers", transfers);
}

std::string failure_headline(const check::Mismatch& mismatch) {
  return fmt::format("{} {}{}", mismatch.stage, fault_phrase(mismatch.fault),
                     check::at_cycle(mismatch));
}

}  // namespace pixlock
