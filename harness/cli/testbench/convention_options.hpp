// The options for other people's conventions. Include this in .cpp files only.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/cli/stream_options.hpp"
#include "harness/foreign/conventions.hpp"

namespace pixlock {

constexpr const char* convention_group = "Conventions of your RTL";

// `take` gets the index of the word.
inline void add_choice(CLI::App& app, const char* name, const std::vector<std::string>& words,
                       const char* help, const std::function<void(int)>& take) {
  add_text(app, name, "", help,
           [words, take](const std::string& word) {
             take(static_cast<int>(std::ranges::find(words, word) - words.begin()));
           })
      ->check(CLI::IsMember(words).description(""))
      ->type_name(fmt::format("{}", fmt::join(words, "|")));
}

inline void add_convention_options(CLI::App& app, Conventions& c) {
  const std::string usual_group = app.option_defaults()->get_group();
  app.option_defaults()->group(convention_group);
  const std::vector<std::string> orders{"rows", "columns", "zigzag"};
  add_choice(app, "--order", orders, "Order of coefficients, and of the table port's addresses",
             [&](int i) { c.order = check::CellOrder(i); });
  add_choice(app, "--in-order", orders, "Order of the input, if it differs",
             [&](int i) { c.in_order = check::CellOrder(i); });
  add_choice(app, "--scale", {"1", "8"},
             "DCT coefficients are so many times the standard's (default: 8)",
             [&](int i) { c.scale = i == 0 ? 1 : 8; });
  add_choice(app, "--align", {"right", "left"}, "Where a Huffman code lies in its port",
             [&](int i) { c.left_aligned = i != 0; });
  add_choice(app, "--byte-order", {"big", "little"},
             "The first byte of a word is on top, or at the bottom",
             [&](int i) { c.little_endian = i != 0; });
  add_choice(app, "--strobe", {"with", "before"},
             "in_start_i comes with a block's first item, or before it",
             [&](int i) { c.strobe_before = i != 0; });
  add_choice(app, "--pixels", {"rgb", "ycbcr"}, "What an encoder's 24-bit input holds",
             [&](int i) { c.ycbcr = i != 0; });
  add_text(app, "--tables", "N,N,...",
           "Fixed steps, row by row: 64, or 64 for luma and 64 for chroma",
           [&](const std::string& text) {
             c.tables.clear();
             const std::string steps = text + ",";
             for (std::string_view rest = steps; !rest.empty();) {
               const std::string_view word = take_until(rest, ',');
               const auto step = parse_unsigned(word).value_or(0);
               if (step < 1 || step > 255)
                 throw InputError("--tables: " + excerpt(word) + " is not a step from 1 to 255");
               c.tables.push_back(static_cast<int>(step));
             }
           });
  app.add_flag("--no-header", c.no_header, "The encoder gives only the scan");
  app.add_flag("--any-size", c.any_size, "The encoder takes sizes that are no multiple of 16");
  add_number(app, "--max-width", c.max_width, 16, 8192, "Width of the widest frame (default: 640)");
  add_number(app, "--lock-frames", c.lock_frames, 0, 16, "Frames that sync may lose after a reset");
  app.add_option("--clock2", c.clock2,
                 "Rate of clk2_i or out_clk_i, over that of clk_i (default: 2)")
      ->check(CLI::Range(0.05, 20.0).description(""))
      ->type_name("RATIO");
  app.add_flag("--zero-init", c.zero_init, "Registers and memories start at zero, as in an FPGA");
  app.option_defaults()->group(usual_group);
}

}  // namespace pixlock
