// Emscripten hands a program none of node's environment.
Module.preRun = () => Object.assign(ENV, process.env);
