// any_bench MODULE STAGE [OPTIONS] is the program that pixlock_add_bench would make of them.
#include <map>

#include "harness/cli/testbench/bench.hpp"

#define DECLARE(name) PIXLOCK_MODEL(name);
EACH_MODULE(DECLARE)

int main(int argc, char** argv) {
#define ENTRY(name) {#name, pixlock_model_##name},
  const std::map<std::string, pixlock::sim::Model> models{EACH_MODULE(ENTRY)};
  const auto model = argc < 3 ? models.end() : models.find(argv[1]);
  if (model == models.end()) return 2;
  return pixlock::stage_main(argv[2], model->second, {}, argc - 2, argv + 2);
}
