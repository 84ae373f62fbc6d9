#include "harness/run/simulate.hpp"

#include <fmt/format.h>

#include <memory>

#include "harness/base/error.hpp"
#include "harness/run/driver.hpp"

namespace pixlock {
namespace {

void check_digest(const Board& board, const Scenario& scenario, Findings& result) {
  // The digests are those of the whole chip: a variant stores other frames.
  const bool whole_chip = board.has_decoder() && board.buffer_bytes() == full_buffer_bytes;
  if (result.mismatch || scenario.digest.empty() || !whole_chip) return;
  result.stages.push_back({digest_stage, 1});
  if (result.digest == scenario.digest) return;
  result.mismatch = {digest_stage,
                     check::Fault::wrong,
                     result.cycles,
                     {.item = "the digest of all that was stored"},
                     scenario.digest,
                     result.digest,
                     {"the RTL and the model agree, but no longer make what was frozen",
                      "if that is meant, run: pixlock freeze"}};
}

// How fast a camera may be depends on its width, which a scenario may leave to the input.
Scenario with_size_if_fast(Scenario scenario, const Source& source) {
  if (scenario.camera.clock_hz > chip_clock_hz && scenario.video.width == 0) {
    scenario.video.width = source.format.width;
    scenario.video.height = source.format.height;
  }
  return scenario;
}

}  // namespace

Findings simulate(const Scenario& scenario, Source source, const Observer& observer,
                  const std::optional<TraceWindow>& trace) {
  if (const auto conflict = find_conflict(with_size_if_fast(scenario, source))) {
    throw InputError(conflict->why);
  }
  Findings result;
  std::unique_ptr<Board> board;
  std::optional<Driver> driver;
  try {
    board = std::make_unique<Board>(BoardSettings{.model = pixlock_model_chip,
                                                  .seed = scenario.seed,
                                                  .host = scenario.host,
                                                  .sensor_slave = scenario.sensor_bus,
                                                  .second_slave = scenario.sensor_bus,
                                                  .trace = trace});
    driver.emplace(*board, scenario, source, observer).run();
  } catch (const check::MismatchError& error) {
    result.mismatch = error.mismatch();
  } catch (const HostError& error) {
    result.mismatch = {"host", check::Fault::hang, board->cycle(), {}, "an answer", error.what()};
  }
  if (!driver) return result;  // it failed as it left reset
  result.cycles = board->cycle();
  result.stages = board->counts();
  result.code_coverage = board->rtl().code_coverage();
  driver->report(result);
  check_digest(*board, scenario, result);
  return result;
}

Findings encode_with_model(const Scenario& scenario, const Source& source,
                           const Observer& observer) {
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);
  const CameraSettings camera = camera_settings(scenario, source);
  const model::ChipSettings settings = chip_settings(scenario.chip);
  Forecast forecast(full_buffer_bytes - (source.sound ? audio_ring_bytes : 0), scenario.chip.wrap);
  if (scenario.chip.reload) observer.block(forecast.configuration(settings.tables).block, nullptr);
  Findings result;
  for (int frame = 0; const auto picture = source.next(); ++frame) {
    const model::Picture seen = seen_picture(camera, *picture, scenario.chip.framing);
    Prediction prediction = forecast.encode(seen, settings, frame);
    while (prediction.fate != Fate::stored) {
      if (prediction.fate == Fate::overflows) forecast.reset();
      if (prediction.fate == Fate::overwrites_reference) observer.note(new_gop_note(frame));
      prediction = forecast.encode(seen, settings, frame);
    }
    observer.block(prediction.block, &seen);
    observer.progress(++result.frames, 0);
  }
  for (SoundTrack track(source.sound, scenario.audio); source.sound && !track.ended();) {
    model::Bytes bytes;
    track.advance(bytes);
    observer.audio(bytes);
    observer.progress(result.frames, 0);
    result.audio_samples = track.samples();
  }
  return result;
}

}  // namespace pixlock
