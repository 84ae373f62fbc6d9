#include "harness/cli/testbench/program.hpp"
#include "harness/designs/encoder/encoder.hpp"

PIXLOCK_MODEL(encoder);

int main(int argc, char** argv) {
  return pixlock::design_main(pixlock::encoder_design(), pixlock_model_encoder, argc, argv);
}
