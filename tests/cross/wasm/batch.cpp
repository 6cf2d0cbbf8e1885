// Does with libpd what `pd -batch` does, and ignores the options that the tests can do without.
#include <sys/time.h>
#include <z_libpd.h>

#include <cstdio>
#include <ctime>
#include <string>
#include <string_view>

extern "C" {
void firstorder_setup();
void probe_tilde_setup();
}

// In place of gettimeofday for [realtime], since Emscripten's counts in whole milliseconds.
extern "C" int finer_time(timeval* time, void* /*zone*/) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  *time = {now.tv_sec, now.tv_nsec / 1000};
  return 0;
}

int main(int argc, char** argv) {
  static bool has_greeted = false;  // Pd itself prints no version unless it is asked to.
  libpd_set_printhook([](const char* text) { std::fputs(has_greeted ? text : "", stderr); });
  libpd_init();
  has_greeted = true;
  firstorder_setup();
  probe_tilde_setup();
  for (int index = 1; index + 1 < argc; ++index) {
    const std::string_view option = argv[index];
    const std::string value = argv[index + 1];
    if (option == "-verbose") {
      post("Pd-%d.%d.%d", PD_MAJOR_VERSION, PD_MINOR_VERSION, PD_BUGFIX_VERSION);
    } else if (option == "-r") {
      libpd_init_audio(0, 0, std::stoi(value));
    } else if (option == "-path") {
      libpd_add_to_search_path(value.c_str());
    } else if (option == "-open") {
      const std::size_t slash = value.rfind('/');
      if (libpd_openfile(&value[slash + 1], value.substr(0, slash).c_str()) == nullptr) {
        return 1;
      }
    }
  }
  while (true) {  // The patch tells Pd to quit.
    libpd_process_float(1, nullptr, nullptr);
  }
}
