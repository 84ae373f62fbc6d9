// The lesson as a page, with the pictures that a terminal cannot show.
#include "harness/report/page.hpp"

#include <fmt/format.h>

#include "cmodel/differential/ref_idct.hpp"
#include "harness/explain/lesson.hpp"

namespace pixlock::explain {
namespace {

constexpr std::string_view lesson_style = R"(
p { max-width: 50rem; } h2 code { font-weight: 400; margin-left: .5rem; }
.row { margin: .8rem 0; } figure { max-width: 100%; }
.whole { min-width: 18rem; max-width: 100%; height: auto; display: block; }
.close { width: 18rem; height: 18rem; display: block; background: var(--card); }
.square { position: relative; display: grid; grid-template-columns: repeat(8, 1fr);
  width: 21.6rem; max-width: 100%; aspect-ratio: 1; outline: 1px solid var(--rule);
  font: 12px ui-monospace, monospace; overflow-wrap: normal; }
.square span { display: grid; place-items: center; color: #fff; } .square .light { color: #000; }
.square svg { position: absolute; inset: 0; fill: none; stroke: #2563b855; stroke-width: .06; }
.waves { width: 21.6rem; max-width: 100%; display: block; }
.sum { width: 5.5rem; display: block; outline: 1px solid var(--rule); }
.sums { gap: .8rem; font-size: 13px; }
.listing { overflow-x: auto; } .listing td { font: 13px ui-monospace, monospace; white-space: pre; }
)";

std::string figure(const std::string& caption, const std::string& content) {
  return fmt::format("<figure><figcaption>{}</figcaption>{}</figure>\n", escape_markup(caption),
                     content);
}

std::string image(const char* style, const std::string& meaning, const model::Picture& picture) {
  return fmt::format(R"(<img class="coarse {}" alt="{}" src="{}">)", style, meaning,
                     picture_uri(picture));
}

// The picture is embedded once, and shown twice: whole, and from close by.
std::string overview(const Subject& subject) {
  const auto& [kind, name, picture, x, y, width, height] = subject;
  const model::Format& format = picture.format;
  const std::string whole = fmt::format(
      R"(<svg class="whole" width="{0}" height="{1}" viewBox="0 0 {0} {1}"><g id="marked">)"
      R"(<image class="coarse" width="{0}" height="{1}" href="{2}"/>)"
      R"(<rect class="marker" x="{3}" y="{4}" width="{5}" height="{6}"/></g></svg>)",
      format.width, format.height, picture_uri(picture), x, y, width, height);
  const std::string close =
      fmt::format(R"(<svg class="close" viewBox="{} {} 40 40"><use href="#marked"/></svg>)",
                  x + width / 2 - 20, y + height / 2 - 20);
  return "<div class=\"row\">" + figure("the picture", whole) +
         figure(std::string("the ") + kind, close) + "</div>\n";
}

std::string zigzag_path() {
  std::string points;
  for (const int cell : model::zigzag) points += fmt::format("{}.5,{}.5 ", cell % 8, cell / 8);
  return fmt::format(R"(<svg viewBox="0 0 8 8"><polyline points="{}"/></svg>)", points);
}

std::string square_figure(const Square& square) {
  std::string cells;
  for (int cell = 0; cell < 64; ++cell) {
    const CellColour back = cell_colour(square, cell);
    cells += fmt::format(
        R"(<span{} style="background:#{:02x}{:02x}{:02x}{}">{}</span>)",
        back.is_light() ? R"( class="light")" : "", back.red, back.green, back.blue,
        cell == square.marked ? ";outline:2px solid #ff1f3d;z-index:1" : "", square.cells[cell]);
  }
  if (square.shade == Shade::sequence) cells += zigzag_path();
  return figure(square.title, "<div class=\"square\">" + cells + "</div>");
}

// Each wave is what the inverse DCT makes of its coefficient alone.
std::string waves_figure() {
  constexpr int pitch = 9;
  model::Picture sheet =
      model::blank_picture({8 * pitch - 1, 8 * pitch - 1, model::Sampling::mono});
  std::fill(sheet.planes[0].samples.begin(), sheet.planes[0].samples.end(), 255);
  model::QuantTable steps;
  steps.fill(1);
  for (int k = 0; k < 64; ++k) {
    model::QuantizedBlock alone{};
    alone[k] = 480;
    const int cell = model::zigzag[k];
    write_block(sheet, {0, cell % 8 * pitch, cell / 8 * pitch}, model::reconstruct(alone, steps));
  }
  return figure("the wave that each stands for", image("waves", "64 cosine waves", sheet));
}

// The block after 1, 2, 3... of its waves, and in ever larger strides if they are many.
std::string partial_sums(const Journey& journey) {
  std::string figures;
  model::QuantizedBlock so_far{};
  int waves = 0;
  int next_shown = 1;
  for (int k = 0; k < 64; ++k) {
    if (k != 0 && journey.quantized[k] == 0) continue;
    so_far[k] = journey.quantized[k];
    if (++waves < next_shown && so_far != journey.quantized) continue;
    next_shown = waves + 1 + waves / 3;
    model::Picture block = model::blank_picture({8, 8, model::Sampling::mono});
    write_block(block, {}, model::reconstruct(so_far, journey.table));
    const std::string caption = waves == 1 ? "DC alone" : fmt::format("{} waves", waves);
    figures += figure(caption, image("sum", caption, block));
  }
  return "<div class=\"row sums\">" + figures + "</div>\n";
}

std::string listing(const std::vector<std::vector<std::string>>& table) {
  if (table.empty()) return "";
  std::vector<std::vector<std::string>> rows(table.begin() + 1, table.end());
  for (auto& row : rows) {
    for (std::string& cell : row) cell = escape_markup(cell);
  }
  return "<figure class=\"listing\">" + html_table(table[0], rows, std::ssize(table[0])) +
         "</figure>\n";
}

}  // namespace

std::string lesson_page(const Lesson& lesson, const Subject& subject, const Journey* journey) {
  std::string body =
      fmt::format("<header><h1>One {} of {}</h1><p>{}</p></header>\n{}", subject.kind,
                  escape_markup(subject.name), lesson.headline, overview(subject));
  int number = 0;
  for (const Step& step : lesson.steps) {
    body += fmt::format("<section><h2>{}. {} <code class=\"dim\">{}</code></h2>\n<p>{}</p>\n",
                        ++number, escape_markup(step.title), step.stage, escape_markup(step.text));
    if (journey != nullptr && step.stage == "ref_idct") body += partial_sums(*journey);
    body += "<div class=\"row\">";
    for (const Square& square : step.squares) body += square_figure(square);
    if (step.stage == "dct") body += waves_figure();
    body += listing(step.table) + "</div></section>\n";
  }
  return html_page("pixlock explain: " + subject.name, body, lesson_style);
}

}  // namespace pixlock::explain
