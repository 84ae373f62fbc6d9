#include "harness/cli/cli.hpp"

PIXLOCK_MODEL(chip);

int main(int argc, char** argv) {
  return pixlock::run_cli({PIXLOCK_PROGRAM, PIXLOCK_CMAKE, PIXLOCK_CHIP}, argc, argv);
}
