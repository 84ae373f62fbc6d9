// Internal: Nelder and Mead's simplex method, which needs no gradient and so copes with clipping.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <vector>

namespace pixlock {

// `step` is about how far each parameter may be off.
template <class Cost>
Eigen::VectorXd minimize(Cost cost, Eigen::VectorXd best, double step) {
  struct Vertex {
    Eigen::VectorXd at;
    double cost;
  };
  const auto vertex = [&](const Eigen::VectorXd& at) { return Vertex{at, cost(at)}; };
  const int size = best.size();
  // A simplex can collapse short of the minimum, so it starts afresh a few times.
  for (int start = 0; start < 4; ++start) {
    std::vector<Vertex> simplex{vertex(best)};
    for (int i = 0; i < size; ++i)
      simplex.push_back(vertex(best + step * Eigen::VectorXd::Unit(size, i)));
    for (int move = 0; move < 80 * size; ++move) {
      std::ranges::sort(simplex, {}, &Vertex::cost);
      best = simplex[0].at;
      Eigen::VectorXd centre = Eigen::VectorXd::Zero(size);
      for (int i = 0; i < size; ++i) centre += simplex[i].at / size;
      const auto beyond = [&](double by) {
        return vertex(centre + by * (centre - simplex[size].at));
      };
      if (const Vertex mirrored = beyond(1); mirrored.cost < simplex[0].cost) {
        simplex[size] = std::ranges::min(mirrored, beyond(2), {}, &Vertex::cost);
      } else if (mirrored.cost < simplex[size - 1].cost) {
        simplex[size] = mirrored;
      } else if (const Vertex inner = beyond(-0.5); inner.cost < simplex[size].cost) {
        simplex[size] = inner;
      } else {
        for (Vertex& other : simplex) other = vertex((other.at + best) / 2);
      }
    }
  }
  return best;
}

}  // namespace pixlock
