// All that the harness knows of a stream stage. Its testbench, regression, exported vectors and
// Python function follow from this. docs/reference/adding-a-stage.md has an example.
#pragma once

#include <any>
#include <functional>
#include <map>
#include <memory>

#include "cmodel/image.hpp"
#include "harness/base/random.hpp"
#include "harness/media/fit.hpp"
#include "harness/scenario/design.hpp"
#include "harness/sim/ports.hpp"
#include "harness/sim/rtl.hpp"
#include "harness/sim/stream.hpp"
#include "scoreboards/core/hang.hpp"
#include "scoreboards/core/pipeline.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock {

using sim::Words;
// A value for each of StagePorts::settings.
using Settings = std::map<std::string, int>;

// One frame at the ports of one stage.
struct StreamFrame : check::Frame {
  model::Picture picture;  // mono or 4:2:2, also where the format is 4:2:0
  Settings own;
  model::Image table;  // that `reference` writes before the frame enters, if it has samples
  int quality = 0;     // of libjpeg, whose tables `settings` holds unless they are random
  std::vector<std::int16_t> sound;

  // Stage::fill makes these.
  Words in;
  Words reference;
  Words out;  // the model's; bytes come in full words, but for the last
  bool gives_output = true;
  std::any detail;  // for the stage's own Checker

  std::optional<std::size_t> reset_after;  // a reset cuts the frame short after so many inputs
  int reset_delay = 0;                     // clocks between the last of them and the reset
};

struct FillOptions {
  const StreamFrame* previous = nullptr;
  Random* random = nullptr;  // only for a generated frame, which the stage may make more hostile
  bool may_damage = false;   // with the faults that the stage must survive
  bool needs_bytes = true;   // a testbench does without `out` of a stage that gives bytes
  bool passed_on = false;    // in a chain, where `out` must suit the next stage
};

// How the streams are throttled, and what the RTL is allowed.
struct Rules {
  int gaps = sim::varying;  // percent of clocks
  int stalls = sim::varying;
  int patience = check::default_patience;
  int tolerance = 0;  // in steps of the output
  // Our own rules: a reset lasts one clock, and settings change between frames without one.
  bool strict = true;
};

struct Links {
  check::Link in;
  check::Link reference;
  check::Link out;

  // What is still on the wires before the next clock edge.
  Links held() const {
    const auto if_blocked = [](check::Link link) { return link.blocked() ? link : check::Link{}; };
    return {if_blocked(in), if_blocked(reference), if_blocked(out)};
  }
};

// The scoreboards of a stage, as its testbench calls them.
class Checker : public check::Pipeline {
 public:
  virtual void attach(const sim::Rtl& /*rtl*/, const Rules& /*rules*/) {}
  // `empty`: every earlier frame has left.
  virtual bool may_start(const StreamFrame& /*frame*/, bool /*empty*/) const { return true; }
  // Before the frame's first item is offered.
  virtual void start(const StreamFrame& frame) = 0;
  virtual void clock(check::Cycle cycle, const Links& links) = 0;
  // After its last item has left.
  virtual void end(check::Cycle /*cycle*/, const StreamFrame& /*frame*/, const Words& /*out*/) {}
  // At the end of a run. Unless it knows better, every stage must have compared something.
  virtual void conclude(check::Cycle cycle) {
    std::vector<check::StageCount> all = counts();
    for (check::StageCount& count : all) count.in_use = true;
    check::require_comparisons(all, cycle);
  }
  // Nothing is awaited but items.
  virtual bool at_rest() const { return true; }
  // At the end of a chain, it is given the model's inputs for as long as it asks for them.
  virtual bool wants_input() const { return true; }
  // After a mismatch: the failing frame's file, as far as it came, if that is worth keeping.
  virtual model::Bytes failing_file() const { return {}; }
  // Lines for the terminal, at the end of a run.
  virtual std::string remarks() const { return ""; }
};

template <class Board>
struct CheckerWith : Checker {
  template <class... Arguments>
  explicit CheckerWith(Arguments&&... arguments) : board(std::forward<Arguments>(arguments)...) {
    list(board);
  }
  Board board;
};

// For a scoreboard with clock(cycle, in, out), of which only start() is left to write.
template <class Board>
struct PlainChecker : CheckerWith<Board> {
  using CheckerWith<Board>::CheckerWith;
  void clock(check::Cycle cycle, const Links& links) override {
    this->board.clock(cycle, links.in, links.out);
  }
};

template <class Kind>
std::unique_ptr<Checker> make_checker(check::Cycle patience) {
  return std::make_unique<Kind>(patience);
}

enum class Pace : std::uint8_t {
  overlapping,  // frames follow without a pause, but the stage drains before its settings change
  reset_each,   // it drains, and is reset, before each frame
  latched,      // it takes its settings with a frame's first item, and its tables from `reference`
};

// Between the pins of RTL that has other conventions than ours, and the stage's Checker.
class Adapter {
 public:
  virtual ~Adapter() = default;
  virtual void reset() = 0;
  // The frame's items as the input pins take them. They last until the next call.
  virtual const Words& start(const std::shared_ptr<const StreamFrame>& frame) = 0;
  // Each is called once a clock. The output pins may stand for no item, for one, or for several.
  virtual check::Link input(check::Link pins, bool output_offered) = 0;
  virtual void output(check::Cycle cycle, check::Link pins, std::vector<check::Link>& items) = 0;
};

using ImageModel =
    std::function<model::Image(const model::Image&, const Settings&, const model::Image& table)>;

struct Stage;

// Of RTL that is not ours.
struct Wiring {
  std::function<std::unique_ptr<Adapter>(const Stage&, const sim::Rtl&, Checker&)> adapter;
  int second_clock = 0;  // the rate of clk2_i or out_clk_i, in thousandths of that of clk_i
  bool zeroed = false;   // registers and memories start at zero
};

struct Stage {
  sim::StagePorts ports;
  std::function<void(StreamFrame&, const FillOptions&)> fill;
  std::function<std::unique_ptr<Checker>(check::Cycle patience)> checker;

  std::vector<std::string> samplings{"422", "mono", "420"};
  Size largest{640, 65'496};  // the height is libjpeg's limit, in whole blocks
  Size largest_asked;         // for generated frames, if the user names a size
  bool fixed_size = false;    // the user's pictures are fitted to that size too
  bool any_size = false;      // in pixels, and not in whole blocks
  Size least_step{1, 1};
  Size least{1, 1};
  int tallest_random = 47;  // of generated frames
  int slowness = 1;         // multiplies the patience
  // A setting of a generated frame.
  std::function<int(const sim::SettingPort&, Random&)> draw = [](const auto& port, Random& random) {
    return random.pick({port.low, port.high, random.between(port.low, port.high),
                        random.between(port.low, port.high)});
  };
  std::optional<model::JpegSettings> tables;  // if they are fixed
  bool takes_sound = false;
  bool has_tolerance = false;
  Pace pace = Pace::overlapping;
  std::uint64_t noise = ~0ULL;    // the bits of the input that may change between items
  std::vector<std::string> bins;  // how the names of its coverage groups begin

  // The file that a run leaves of each frame, STEM-0000.EXTENSION; by default the items in hex.
  std::string stem = ports.name;
  std::string extension = ".hex";
  std::function<model::Bytes(const StreamFrame&, const Words& out, RunReport&)> file;
  // In a chain: changes a filled frame's picture, or its `detail`, to what the next stage takes.
  std::function<void(StreamFrame&)> pass_on;
  std::string footnote;  // of each mismatch
  Wiring wiring;
  // Of an image_stage().
  ImageModel on_image;
  std::function<model::Image(const model::Image& input)> usual_table;

  bool takes(Size size) const { return size.width >= least.width && size.height >= least.height; }
  // Any split of the bytes into words is right.
  bool gives_bytes() const { return ports.out["count"].bits != 0; }
};

std::string too_small(const Stage& stage, Size size);
// What a FramePort's source, or a setting, is in this frame.
int setting_of(const StreamFrame& frame, const std::string& name);
// Whether one may follow the other with no port changing.
bool same_settings(const StreamFrame& a, const StreamFrame& b);

Words words_of_bytes(const model::Bytes& bytes);
model::Bytes bytes_of_words(const Words& words);
// An item a line, as $readmemh takes them.
std::string hex_lines(const Words& words, int digits);
// 44, or more for a stage with wider items.
int item_bits(const sim::StagePorts& ports);

}  // namespace pixlock
