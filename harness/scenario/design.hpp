// What `run`, `encode`, `replay` and `regress` need of a design. They know no other.
#pragma once

#include <any>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cmodel/picture.hpp"
#include "harness/diagnosis/trace_window.hpp"
#include "harness/media/input.hpp"
#include "harness/scenario/fields.hpp"
#include "harness/sim/model.hpp"
#include "scoreboards/core/scoreboard.hpp"

namespace pixlock {

class Design;
class OutputFolder;
class Playback;
class RunReport;

using Note = std::function<void(const std::string&)>;
using Sound = std::function<std::vector<std::int16_t>(std::size_t count)>;

// The pictures and sound of a run. Can be read once.
struct Source {
  model::Format format;                                 // of every picture
  std::function<std::optional<model::Picture>()> next;  // null if the design makes its own
  Sound sound;  // at 8 kHz, fewer than `count` only at the end; null for no audio
  VideoInfo info;
  std::optional<int> length;
  bool repeatable = false;                   // Scenario::open() would give the same again
  std::shared_ptr<const Playback> playback;  // if the pictures are from a capture of camera pins
  std::any own;                              // whatever else the design's open() has for its run()
};

// Either function may throw, to end the run.
struct RunContext {
  sim::Model model = nullptr;  // null for the golden model alone
  std::optional<TraceWindow> trace;
  Note note = [](const std::string&) {};
  std::function<void(std::uint64_t frames, std::uint64_t cycles)> progress = [](auto, auto) {};
  // Where the frames go. Both are null if only the verdict counts.
  const OutputFolder* folder = nullptr;
  RunReport* report = nullptr;
};

// The checks of a run that are not stages of the RTL.
constexpr const char* libjpeg_stage = "libjpeg";  // the model against libjpeg-turbo
constexpr const char* digest_stage = "digest";    // all of them against the frozen digest

// A design's own figures, by name.
using Measurements = std::vector<std::pair<std::string, double>>;

struct Findings {
  std::uint64_t frames = 0;
  std::uint64_t audio_samples = 0;
  std::uint64_t cycles = 0;
  std::vector<check::StageCount> stages;
  std::string digest;  // of the output; empty if a frozen digest does not apply to this build
  std::optional<check::Mismatch> mismatch;
  bool replayable = true;    // false if something outside the scenario steered the run
  check::Cycle silence = 0;  // before a hang was noticed, which its waveform must reach over
  std::optional<model::Picture> failing_picture;
  std::string code_coverage;  // Verilator's coverage.dat, from a model built for it
  std::string remarks;        // lines for the terminal
  Measurements measurements;
};

struct VideoSettings {
  std::vector<std::string> inputs;
  int frames = 0;
  int width = 0;
  int height = 0;
  std::string raw = "auto";
  std::string pins;
};

// With the frames, the size and the raw layout set.
InputOptions input_options(const VideoSettings& video);
// Throws InputError.
Source open_pictures(const std::vector<std::string>& inputs, const InputOptions& options);

// A value that is out of range, or at odds with another.
struct Conflict {
  std::string key;  // as in KeyLines
  std::string why;
};

// All that decides a co-simulation. Each design adds its own keys.
class Scenario {
 public:
  using Change = std::function<void(Scenario&)>;

  explicit Scenario(const Design& its) : design(&its) {}
  virtual ~Scenario() = default;
  virtual std::unique_ptr<Scenario> clone() const = 0;

  // The keys, bound to this scenario's members. A key listed here is read, written and shrunk.
  virtual std::vector<Section> sections() = 0;
  virtual std::vector<FieldList> event_list() { return {}; }
  // Of a new last event. Empty if the design has no events.
  virtual FieldList add_event() { return {}; }
  // The key that names a sound file beside the video, if there is such a key.
  virtual std::string* sound_input() { return nullptr; }
  // Asked once each key is within its range.
  virtual std::optional<Conflict> conflict() const = 0;

  // A failure is shrunk by these changes, each for as long as it helps, and then key by key toward
  // simplest(), which has as many events.
  virtual std::vector<Change> simplifications() const = 0;
  virtual std::unique_ptr<Scenario> simplest() const = 0;

  // `note` is told how an input had to be fitted. Both throw InputError; a mismatch is a result.
  virtual Source open(const Note& note) const = 0;
  virtual Findings run(Source source, const RunContext& context) const = 0;

  // Any key, as "block.name=value"; a list has commas. Throws InputError.
  void assign(const std::string& assignment);

  const Design* design;
  std::string about;
  std::uint64_t seed = 1;
  std::string digest;
  VideoSettings video;
};

class Design {
 public:
  using ModelLoader = std::function<sim::Model(const std::string& design)>;

  virtual ~Design() = default;
  // The RTL for RunContext::model. A chain of designs loads the others too.
  virtual sim::Model load(const ModelLoader& by_name) const { return by_name(name); }
  virtual std::unique_ptr<Scenario> default_scenario() const = 0;
  // A regression's case: valid, and the same on every machine.
  virtual std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const = 0;
  // Whether a failure may be shrunk to this valid scenario, which the RTL may not be made for.
  virtual bool supports(const Scenario& /*scenario*/) const { return true; }
  // Whether a bin of functional coverage, "group/bin", is this design's.
  virtual bool has_bin(const std::string& bin) const = 0;
  // Whether Scenario::run() may write a file of this name. Those of an earlier run are removed.
  virtual bool writes(const std::string& file) const = 0;

  std::string name;
  std::vector<std::string> stages;
  std::string generated_input;  // what a report calls a run that has no input
};

using Designs = std::vector<const Design*>;

// Of a scenario that names none.
constexpr const char* default_design = "chip";

// Throws InputError, listing the names.
const Design& find_design(const Designs& designs, const std::string& name);

// The same, for a caller that loads a design only once it is named.
using FindDesign = std::function<const Design&(const std::string& name)>;
inline FindDesign only(const Design& design) {
  return [&design](const std::string& name) -> auto& { return find_design({&design}, name); };
}

// Scenario::run(), and then the check of the scenario's digest.
Findings run_and_check_digest(const Scenario& scenario, Source source, const RunContext& context);

}  // namespace pixlock
