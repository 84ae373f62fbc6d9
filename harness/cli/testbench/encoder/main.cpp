#include "harness/cli/testbench/program.hpp"
#include "harness/designs/encoder/encoder.hpp"

PIXLOCK_MODEL(encoder);

int main(int argc, char** argv) try {
  pixlock::TestbenchProgram program(pixlock::encoder_design(), argc, argv);
  return program.main({}, [&program] {
    run_inputs_at_full_rate(program.scenario);
    return program.run(program.scenario, {.context = {pixlock_model_encoder},
                                          .writes_frames = !program.scenario.video.inputs.empty()});
  });
} catch (const std::exception& error) {
  std::fprintf(stderr, "pixlock-encoder: %s\n", error.what());
  return 2;
}
