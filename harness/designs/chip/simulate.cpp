#include "harness/designs/chip/simulate.hpp"

#include <memory>

#include "harness/base/error.hpp"
#include "harness/designs/chip/driver.hpp"

namespace pixlock {
namespace {

// How fast a camera may be depends on its width, which a scenario may leave to the input.
ChipScenario with_size_if_fast(ChipScenario scenario, const Source& source) {
  if (scenario.camera.clock_hz > chip_clock_hz && scenario.video.width == 0) {
    scenario.video.width = source.format.width;
    scenario.video.height = source.format.height;
  }
  return scenario;
}

}  // namespace

Findings simulate(const ChipScenario& scenario, Source source, const Observer& observer) {
  if (const auto conflict = find_conflict(with_size_if_fast(scenario, source))) {
    throw InputError(conflict->why);
  }
  Findings result;
  std::unique_ptr<Board> board;
  std::optional<Driver> driver;
  try {
    board = std::make_unique<Board>(BoardSettings{.model = observer.model,
                                                  .seed = scenario.seed,
                                                  .host = scenario.host,
                                                  .sensor_slave = scenario.sensor_bus,
                                                  .second_slave = scenario.sensor_bus,
                                                  .trace = observer.trace});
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
  // The digests are those of the whole chip: a variant stores other frames.
  if (!board->has_decoder() || board->buffer_bytes() != full_buffer_bytes) result.digest.clear();
  if (!result.mismatch && result.frames != 0) cover_modes(scenario);
  return result;
}

Findings encode_with_model(const ChipScenario& scenario, const Source& source,
                           const Observer& observer) {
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
