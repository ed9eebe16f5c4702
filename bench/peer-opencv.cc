/* OpenCV's warpAffine, on one thread. */
#include "bench/bench.h"

#include <opencv2/imgproc.hpp>

namespace
{

struct State
{
  cv::Mat source, result, matrix;
};

gpointer
prepare (const Task *task, gconstpointer pixels)
{
  const int type = CV_MAKETYPE (task->sample_size == 1 ? CV_8U : CV_32F, task->channels);
  const cv::Point2f centre (static_cast<float> (task->width - 1) / 2,
                            static_cast<float> (task->height - 1) / 2);

  cv::setNumThreads (1);
  return new State{ cv::Mat (task->height, task->width, type, const_cast<gpointer> (pixels)),
                    cv::Mat (task->height, task->width, type),
                    cv::getRotationMatrix2D (centre, -task->degrees, 1) };
}

template <int interpolation>
void
run (gpointer data)
{
  auto *state = static_cast<State *> (data);

  cv::warpAffine (state->source, state->result, state->matrix, state->result.size (),
                  interpolation);
}

gconstpointer
result (gpointer data, int x, int y)
{
  return static_cast<State *> (data)->result.ptr (y, x);
}

void
release (gpointer data)
{
  delete static_cast<State *> (data);
}

}

const Resampler opencv_cubic = { "OpenCV cubic", prepare, run<cv::INTER_CUBIC>, result, release };
const Resampler opencv_lanczos = { "OpenCV Lanczos-4", prepare, run<cv::INTER_LANCZOS4>, result,
                                   release };
