#include "harness/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "harness/media/writers.hpp"

namespace pixlock {
namespace {

constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --ink: #1c2128; --dim: #59636e; --paper: #fff; --card: #f4f6f8;
  --rule: #d4dae0; --good: #17753a; --bad: #c4202b; --warn: #8a5a00; --blue: #2563b8; --pale: #8db6ea; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e6eaee; --dim: #9aa4af; --paper: #12161b; --card: #1d232b; --rule: #363e48;
    --good: #55c878; --bad: #ff7b76; --warn: #e0b040; --blue: #79aef5; --pale: #3a5f90; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem; max-width: 76rem; font: 15px/1.45 system-ui, sans-serif;
  color: var(--ink); background: var(--paper); overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 .7rem; border-bottom: 1px solid var(--rule); }
h3 { font-size: 1rem; margin: 1.2rem 0 .4rem; }
a { color: var(--blue); }
code, pre { font: 13px/1.45 ui-monospace, monospace; }
pre { background: var(--card); padding: .6rem .8rem; margin: .4rem 0; white-space: pre-wrap; }
.command { user-select: all; }
.dim, figcaption, caption, dt, th { color: var(--dim); }
.good { color: var(--good); } .bad { color: var(--bad); } .warn { color: var(--warn); }
header { background: var(--card); border-left: .4rem solid; padding: .9rem 1.2rem; }
header p { margin: .2rem 0 0; color: var(--ink); }
.row { display: flex; flex-wrap: wrap; gap: .8rem 2rem; align-items: flex-start; }
.figures { margin: 1.2rem 0; } .figures dd { margin: 0; font-size: 1.35rem; }
.fields { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1.2rem; }
.fields dd { margin: 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .7rem; text-align: right; border-bottom: 1px solid var(--rule);
  vertical-align: top; }
th { font-weight: 500; } .text { text-align: left; }
td:not(.text), th, td:first-child { overflow-wrap: normal; }
summary { cursor: pointer; margin: .4rem 0; }
figure { margin: 0; }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: .8rem; }
.pictures img, .pictures svg { width: 100%; max-height: 30rem; object-fit: contain; display: block; }
.coarse { image-rendering: pixelated; }
.marker { fill: none; stroke: #ff1f3d; stroke-width: 2px; vector-effect: non-scaling-stroke; }
.block { margin-top: .8rem; } .block caption { text-align: left; }
.block td { font: 13px ui-monospace, monospace; border: 1px solid var(--rule); padding: .25rem .3rem;
  width: 3.2rem; }
.block .differs { color: var(--bad); font-weight: 700; }
.block .marked { outline: 2px solid var(--bad); outline-offset: -1px; }
.pipeline { display: flex; flex-wrap: wrap; gap: .5rem; list-style: none; padding: 0; margin: 0; }
.pipeline li { background: var(--card); border-top: 3px solid; padding: .35rem .7rem; min-width: 6rem; }
.pipeline b, .pipeline span { display: block; } .pipeline span { color: var(--ink); }
.chart { flex: 1 1 22rem; } .chart svg { width: 100%; font-size: 11px; }
.chart text { fill: var(--dim); } .chart line { stroke: var(--rule); }
.chart .over text { fill: #fff; stroke: #000; stroke-width: 3px; paint-order: stroke; text-anchor: middle;
  dominant-baseline: middle; vector-effect: non-scaling-stroke; }
.whole { fill: var(--blue); color: var(--blue); } .difference { fill: var(--pale); color: var(--pale); }
)";

// The length of the character that `text` begins with, or 0 if XML 1.0 forbids it.
std::size_t markup_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < least[length] || surrogate || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF
             ? 0
             : length;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string markup;
  while (!text.empty()) {
    const std::size_t length = markup_character_length(text);
    if (length == 0) {
      markup += "\xEF\xBF\xBD";
    } else if (std::string_view("&<>\"'").find(text[0]) != std::string_view::npos) {
      markup += fmt::format("&#{};", int(text[0]));
    } else {
      markup += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return markup;
}

std::string data_uri(std::string_view media_type, std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string uri = fmt::format("data:{};base64,", media_type);
  const std::size_t groups = (bytes.size() + 2) / 3;
  uri.resize(uri.size() + 4 * groups);
  auto out = uri.end() - std::ptrdiff_t(4 * groups);
  const auto byte = [&](std::size_t i) { return i < bytes.size() ? bytes[i] : 0; };
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const int group = bytes[i] << 16 | byte(i + 1) << 8 | byte(i + 2);
    for (const int shift : {18, 12, 6, 0}) *out++ = digits[group >> shift & 63];
  }
  std::fill_n(uri.rbegin(), 3 * groups - bytes.size(), '=');
  return uri;
}

std::string picture_uri(const model::Picture& picture) {
  return data_uri("image/png", encode_png(picture));
}

std::string with_commas(std::uint64_t number) {
  return number < 1000 ? std::to_string(number)
                       : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string html_table(const std::vector<std::string>& headings,
                       const std::vector<std::vector<std::string>>& rows, int text_columns) {
  const auto cell = [&](const char* tag, int column, const std::string& content) {
    return fmt::format("<{0}{1}>{2}</{0}>", tag, column < text_columns ? " class=\"text\"" : "",
                       content);
  };
  std::string html = "<table><thead><tr>";
  for (int i = 0; i < std::ssize(headings); ++i) html += cell("th", i, escape_markup(headings[i]));
  html += "</tr></thead><tbody>\n";
  for (const std::vector<std::string>& row : rows) {
    html += "<tr>";
    for (int i = 0; i < std::ssize(row); ++i) html += cell("td", i, row[i]);
    html += "</tr>\n";
  }
  return html + "</tbody></table>\n";
}

std::string html_page(std::string_view title, std::string_view body, std::string_view more_css) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{}</title>
<style>{}{}</style></head>
<body>
{}</body></html>
)",
                     escape_markup(title), page_style, more_css, body);
}

}  // namespace pixlock
