// What https://bazel.build/reference/ has anchors for: rules, attributes and flags.

/** By page in `be/`, then by rule, with the attributes that are its own. */
export const NATIVE_RULES = {
  general: {
    alias: "actual",
    config_setting: "constraint_values define_values flag_values values",
    filegroup: "data output_group srcs",
    genquery: "compressed_output expression opts scope strict",
    genrule: "cmd cmd_bash cmd_bat cmd_ps executable local message outs output_to_bindir srcs toolchains tools",
    starlark_doc_extract: "deps render_main_repo_name src symbol_names",
    test_suite: "tags tests",
  },
  "platforms-and-toolchains": {
    constraint_setting: "default_constraint_value",
    constraint_value: "constraint_setting",
    platform: "constraint_values exec_properties flags parents required_settings",
    toolchain: "exec_compatible_with target_compatible_with target_settings toolchain toolchain_type",
    toolchain_type: "",
  },
  "c-cpp": {
    cc_binary: "copts defines deps includes linkopts linkshared linkstatic srcs stamp",
    cc_import: "hdrs interface_library shared_library static_library",
    cc_library: "alwayslink copts defines deps hdrs implementation_deps includes linkopts linkstatic srcs",
    cc_shared_library: "deps dynamic_deps exports_filter user_link_flags",
    cc_static_library: "deps",
    cc_test: "copts defines deps linkopts srcs",
    cc_toolchain: "",
  },
  java: {
    java_binary: "deps jvm_flags main_class resources runtime_deps srcs",
    java_import: "jars",
    java_library: "deps exports javacopts neverlink plugins resources runtime_deps srcs",
    java_plugin: "processor_class",
    java_runtime: "",
    java_test: "deps srcs test_class",
    java_toolchain: "",
  },
  "objective-c": { objc_import: "archives", objc_library: "deps hdrs srcs" },
  "protocol-buffer": {
    cc_proto_library: "deps",
    java_lite_proto_library: "deps",
    java_proto_library: "deps",
    proto_lang_toolchain: "",
    proto_library: "deps import_prefix srcs strip_import_prefix",
    py_proto_library: "deps",
  },
  python: { py_binary: "deps main srcs", py_library: "deps imports srcs", py_runtime: "", py_test: "deps main srcs" },
  shell: { sh_binary: "deps srcs", sh_library: "deps srcs", sh_test: "deps srcs" },
} as const;

/** By the prefix of their anchors in `be/common-definitions`. */
export const SHARED_ATTRIBUTES = {
  common: `aspect_hints compatible_with deprecation exec_compatible_with exec_group_compatible_with exec_properties
    features package_metadata restricted_to tags target_compatible_with testonly toolchains visibility`,
  test: "args env env_inherit flaky local shard_count size timeout",
  binary: "output_licenses",
  typical: "data deps licenses srcs",
} as const;

export const FLAGS = `action_env android_platforms announce_rc apple_generate_dsym aspects aspects_parameters bazelrc
  build_event_json_file build_runfile_links build_tag_filters build_tests_only cache_test_results check_visibility
  collect_code_coverage combined_report compilation_mode compiler config conlyopt copt coverage_output_generator
  coverage_report_generator cpu credential_helper custom_malloc cxxopt define deleted_packages disk_cache distdir
  downloader_config dynamic_mode embed_label enable_platform_specific_config enable_runfiles execution_log_compact_file
  extra_execution_platforms extra_toolchains fdo_instrument fdo_optimize features fission flag_alias
  flaky_test_attempts force_pic host_action_env host_compilation_mode host_copt host_cxxopt host_features host_linkopt
  host_platform ignore_dev_dependency incompatible_strict_action_env inject_repository instrument_test_targets
  instrumentation_filter ios_minimum_os ios_multi_cpus java_language_version java_runtime_version javacopt jobs jvmopt
  keep_going linkopt local_resources lockfile_mode macos_cpus macos_minimum_os modify_execution_info
  objc_enable_binary_stripping objc_generate_linkmap objccopt output_base output_groups output_user_root
  override_module override_repository per_file_copt platform_mappings platforms process_headers_in_dependencies profile
  proto_compiler protocopt registry remote_cache remote_download_minimal remote_download_outputs
  remote_download_toplevel remote_executor repo_env repository_cache run_under run_validations runs_per_test
  sandbox_debug sandbox_writable_path save_temps spawn_strategy stamp strategy strip subcommands symlink_prefix
  test_arg test_env test_filter test_output test_tag_filters test_timeout tool_java_language_version
  tool_java_runtime_version toolchain_resolution_debug tvos_cpus vendor_dir verbose_failures visionos_cpus watchos_cpus
  windows_enable_symlinks worker_max_instances workspace_status_command xcode_version xcode_version_config`;
