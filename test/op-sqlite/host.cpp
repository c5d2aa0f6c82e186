// Test scaffolding: JavaScriptCore with op-sqlite installed, as React Native would install it.
// Usage: host <bundle> <database folder>. Each line of input is evaluated, and its end is the exit.
#include <JSCRuntime.h>
#include <OPSqlite.hpp>
#include <sys/resource.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <fstream>
#include <iostream>
#include <map>
#include <mutex>
#include <thread>

using namespace facebook;
using Clock = std::chrono::steady_clock;

// The JavaScript thread's work, by when it is due. op-sqlite's threads answer through it.
struct Loop : react::CallInvoker {
  std::mutex mutex;
  std::condition_variable changed;
  std::multimap<Clock::time_point, react::CallFunc> tasks;

  void post(long delayMs, react::CallFunc task) {
    std::lock_guard lock(mutex);
    tasks.emplace(Clock::now() + std::chrono::milliseconds(delayMs), std::move(task));
    changed.notify_one();
  }
  react::CallFunc next() {
    std::unique_lock lock(mutex);
    changed.wait(lock, [&] { return !tasks.empty(); });
    while (tasks.begin()->first > Clock::now()) changed.wait_until(lock, tasks.begin()->first);
    return std::move(tasks.extract(tasks.begin()).mapped());
  }
  void invokeAsync(react::CallFunc &&task) noexcept override { post(0, std::move(task)); }
  void invokeSync(react::CallFunc &&) override { std::abort(); }
};

int main(int, char **argv) {
  auto runtime = jsc::makeJSCRuntime();
  auto &js = *runtime;
  auto loop = std::make_shared<Loop>();
  auto evaluate = [&](std::string source, std::string name) {
    loop->post(0, [=](jsi::Runtime &js) {
      js.evaluateJavaScript(std::make_shared<jsi::StringBuffer>(source), name);
    });
  };
  auto define = [&](const char *name, std::function<void(const jsi::Value *)> body) {
    auto call = [body](jsi::Runtime &, const jsi::Value &, const jsi::Value *args, size_t) {
      return body(args), jsi::Value();
    };
    auto id = jsi::PropNameID::forAscii(js, name);
    js.global().setProperty(js, id, jsi::Function::createFromHostFunction(js, id, 0, call));
  };

  define("print", [&](auto args) { std::cout << args[0].asString(js).utf8(js) << std::endl; });
  define("callAfter", [&](auto args) {
    auto callback = std::make_shared<jsi::Function>(args[1].asObject(js).asFunction(js));
    loop->post(args[0].asNumber(), [callback](jsi::Runtime &js) { callback->call(js); });
  });
  // File modes do not stop root. With this the kernel refuses every write to a file.
  std::signal(SIGXFSZ, SIG_IGN);
  define("refuseWrites", [](auto args) {
    rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = args[0].asBool() ? 0 : limit.rlim_max;
    setrlimit(RLIMIT_FSIZE, &limit);
  });
  opsqlite::install(js, loop, argv[2], "");

  std::ifstream bundle(argv[1]);
  evaluate({std::istreambuf_iterator<char>(bundle), {}}, argv[1]);
  std::thread([&] {
    for (std::string line; std::getline(std::cin, line);) evaluate(line, "input");
    std::_Exit(0);
  }).detach();
  try {
    for (;;) loop->next()(js);
  } catch (const std::exception &error) {
    std::cerr << error.what() << std::endl;
    std::_Exit(1);
  }
}
