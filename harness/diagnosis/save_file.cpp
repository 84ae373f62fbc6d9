#include "harness/diagnosis/save_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "harness/base/files.hpp"
#include "harness/base/time.hpp"
#include "harness/diagnosis/fst_index.hpp"

namespace pixlock {
namespace {

constexpr Picoseconds span_shown = 24 * chip_clock_period;
constexpr const char* zoom_for_span = "-18.0";

// 2 for an instance named as the stage, 1 for one with a prefix or suffix, else 0.
int likeness(const std::string& scope, const std::string& stage) {
  const std::string instance = scope.substr(scope.rfind('.') + 1);
  if (instance == stage) return 2;
  for (const char* affix : {"u", "i", "inst", "pixlock"}) {
    if (instance == affix + ("_" + stage) || instance == stage + "_" + affix) return 1;
  }
  return 0;
}

// Of equally good scopes the outermost wins: a stage may have a part of the same name as another.
std::string find_scope(const FstIndex& index, const std::string& stage) {
  std::string best;
  std::pair<int, long> best_rank{-1, 0};
  for (const FstSignal& signal : index.signals) {
    const long depth = std::count(signal.scope.begin(), signal.scope.end(), '.');
    const bool module = depth > 0 || (signal.scope != "TOP" && !signal.scope.empty());
    const std::pair rank{module ? likeness(signal.scope, stage) : -1, -depth};
    if (best.empty() || rank > best_rank) {
      best = signal.scope;
      best_rank = rank;
    }
  }
  return best;
}

// GTKWave's flags for a trace: binary, signed decimal, decimal or hexadecimal.
const char* radix_of(const FstSignal& signal, const std::string& stage) {
  if (signal.width == 1) return "@28";
  if (signal.name.find("data") == std::string::npos) return signal.width < 8 ? "@24" : "@22";
  const bool coefficient = signal.port && (signal.width == 12 || signal.width == 15);
  const bool sample = signal.width == 8 && (stage == "blocks" || stage == "dpcm" ||
                                            stage == "dct" || stage == "ref_idct");
  return coefficient ? "@420" : sample ? "@24" : "@22";
}

bool is_register(const FstSignal& signal) {
  const std::string_view name = std::string_view(signal.name).substr(0, signal.name.find('['));
  const bool memory_word = std::count(signal.name.begin(), signal.name.end(), '[') > 1;
  return !signal.port && !memory_word && name.ends_with("_q");
}

std::string quoted_path(const std::filesystem::path& path) {
  std::string text = std::filesystem::absolute(path).string();
  std::replace(text.begin(), text.end(), '\n', '?');
  return '"' + text + '"';
}

}  // namespace

std::filesystem::path write_save_file(const std::filesystem::path& waveform,
                                      const std::string& stage) {
  const FstIndex index = read_fst_index(waveform);
  const std::string scope = find_scope(index, stage);
  auto path = std::filesystem::path(waveform).replace_extension(".gtkw");
  const Picoseconds start = index.end_time - std::min(index.end_time, span_shown);
  std::string text = fmt::format("[dumpfile] {}\n[savefile] {}\n[timestart] {}\n*{} {}\n",
                                 quoted_path(waveform), quoted_path(path),
                                 std::max(start, index.start_time), zoom_for_span, index.end_time);
  for (const bool ports : {true, false}) {
    text += fmt::format("@200\n-{}: {}\n", stage, ports ? "ports" : "registers");
    for (const FstSignal& signal : index.signals) {
      if (signal.scope != scope || !(ports ? signal.port : is_register(signal))) continue;
      text += fmt::format("{}\n{}.{}\n", radix_of(signal, stage), scope, signal.name);
    }
  }
  write_file(path, text);
  return path;
}

}  // namespace pixlock
