pytest_plugins = ["conformance.engine.plugin"]
