// The form of the header that the tests write for probe.cpp; with this one, it builds by hand and for the linters.
#pragma once

#include "beam.hpp"

template <class Job>
void with_subject(int number, const Job& job) {
  if (number == 0) job(toepeig::tables::beam);
}
