#include "support/interrupts.hpp"

#include <sys/signalfd.h>

#include <initializer_list>

#include "support/system_call.hpp"

namespace haltcert {
namespace {

sigset_t fatal_interrupts() {
  sigset_t fatal;
  sigemptyset(&fatal);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_DFL) sigaddset(&fatal, number);
  }
  return fatal;
}

}  // namespace

HeldInterrupts::HeldInterrupts() : HeldInterrupts(fatal_interrupts()) {}

HeldInterrupts::HeldInterrupts(const sigset_t& held)
    : arrivals_(or_fail_to("watch for signals", signalfd(-1, &held, SFD_CLOEXEC))) {
  pthread_sigmask(SIG_BLOCK, &held, &previous_);
}

HeldInterrupts::~HeldInterrupts() {
  pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
}

}  // namespace haltcert
