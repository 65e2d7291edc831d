// Projects as people set them up, opened with no flags. A `?` after the bytes means that the array names a guess.
import { describe, expect, test } from 'vitest';
import { findings } from '../../server/src/rules/check';
import { ARM, AVR, ESP, PC, SIZES, STEP, branch, database, openProject, outcomeOf } from './support';

const FIVE = database('cc -DSTEP=5');
const SEVEN = database('cc -DSTEP=7');
const UNO = '[env:a]\nplatform = atmelavr\nboard = uno\nframework = arduino\n';
const properties = (configuration, name = 'Linux') => ({ '.vscode/c_cpp_properties.json': { configurations: [{ name, ...configuration }] } });
const settings = (content) => ({ '.vscode/settings.json': content });
const cmake = (text) => ({ 'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)\nproject(app C CXX)\n${text}` });

const ARDUINO_HOME = '/home/.arduino15/packages/acme/hardware/avr';
const INSTALLED_ARDUINO = {
  [`${ARDUINO_HOME}/1.9.0/boards.txt`]: 'moon.name=Old',
  [`${ARDUINO_HOME}/1.10.0/boards.txt`]: 'menu.cpu=Processor\nmoon.name=Moon\nmoon.build.board=MOON\nmoon.build.core=main\nmoon.build.variant=wide\n' +
    'moon.menu.cpu.big=Big\nmoon.menu.cpu.big.build.mcu=atmega2560\nmoon.menu.cpu.small=Small\nmoon.menu.cpu.small.build.mcu=attiny85\n',
  [`${ARDUINO_HOME}/1.10.0/platform.txt`]: 'compiler.path={runtime.tools.avr-gcc.path}/bin/\nrecipe.cpp.o.pattern="{compiler.path}avr-g++" -c -std=gnu++17 ' +
    '-mmcu={build.mcu} -DARDUINO_{build.board} -DARDUINO_ARCH_{build.arch} {build.extra_flags} {includes} "{source_file}" -o "{object_file}"\n',
  [`${ARDUINO_HOME}/1.10.0/cores/main/Arduino.h`]: '#include "pins_arduino.h"',
  [`${ARDUINO_HOME}/1.10.0/variants/wide/pins_arduino.h`]: '#define STEP 5',
};

const SETUPS = {
  'a database': [
    ['of CLion', '05', { 'cmake-build-debug/compile_commands.json': FIVE, 'a.c': STEP }],
    ["of Zephyr's sysbuild", '05', { 'build/app/compile_commands.json': FIVE, 'build/mcuboot/compile_commands.json': database('cc', 'boot.c'), 'a.c': STEP }],
    ["of ESP-IDF, not its bootloader's", '05', { 'build/compile_commands.json': FIVE, 'build/bootloader/compile_commands.json': SEVEN, 'a.c': STEP }],
    ['that is the newest', '05', { 'build/Release/compile_commands.json': SEVEN, 'build/Debug/compile_commands.json': FIVE, 'a.c': STEP }],
    ['that lists the file, though another is newer', '05', { 'build-fw/compile_commands.json': FIVE, 'build/compile_commands.json': database('cc', 'b.c'), 'a.c': STEP }],
    ['in a folder of the workspace', '05', { 'fw/build/compile_commands.json': database('cc -DSTEP=5', 'a.c', '/p/fw'), 'fw/a.c': STEP }],
    ['in cmake.buildDirectory, with a variable', '05', { ...settings({ 'cmake.buildDirectory': '${workspaceFolder}/o/${buildType}' }), 'o/Debug/compile_commands.json': FIVE, 'a.c': STEP }],
    ['outside the workspace, by a user preset', '05', {
      'CMakePresets.json': { include: ['base.json'] }, 'base.json': { configurePresets: [{ name: 'base', hidden: true, binaryDir: '${sourceDir}/../$env{OUT}/${presetName}' }] },
      'CMakeUserPresets.json': { configurePresets: [{ name: 'mine', inherits: ['base'], environment: { OUT: 'o' } }] }, '/o/mine/compile_commands.json': FIVE, 'a.c': STEP }],
    ['in the home folder', '05', { ...properties({ compileCommands: ['${env:HOME}/none.json', '${userHome}/db.json'] }), '/home/db.json': FIVE, 'a.c': STEP }],
    ['that clangd is given in two arguments', '05', { ...settings('{ // mine\n"clangd.arguments": ["--compile-commands-dir", "o",],}'), 'o/compile_commands.json': FIVE, 'a.c': STEP }],
    ['that .arraysmith.json chooses', '05', { '.arraysmith.json': { compileCommands: 'build/a' }, 'build/a/compile_commands.json': FIVE, 'compile_commands.json': SEVEN, 'a.c': STEP }],
    ['in a build folder of any name', '05', { 'stm32/CMakeCache.txt': '', 'stm32/compile_commands.json': FIVE, 'a.c': STEP }],
    ['of a neighbouring project lends nothing', '01', { 'other/compile_commands.json': database('cc -DSTEP=5', 'b.c', '/p/other'), 'a.c': STEP }],
    ['that is named but missing', '05', { ...properties({ compileCommands: 'gone/compile_commands.json' }), 'build/compile_commands.json': FIVE, 'a.c': STEP }],
    ['with a feature macro that is not modelled', '00?', { 'compile_commands.json': database('arm-none-eabi-gcc -mcpu=cortex-m4'), 'a.c': branch('defined __ARM_FEATURE_LDREX') }],
    ['with -march=native', '00?', { 'compile_commands.json': database('gcc -march=native'), 'a.c': branch('defined __AVX2__') }],
    ['whose Arduino core is missing', '00?', { 'compile_commands.json': database('xtensa-esp32-elf-gcc'), 'a.c': `#include <Arduino.h>\n${branch('CONFIG_IDF_TARGET_ESP32')}` }],
    ['of IAR', `${ARM}?`, { 'compile_commands.json': database('iccarm --cpu=Cortex-M4'), 'a.c': SIZES }],
    ['written in a container', '05', { 'build/compile_commands.json': database('cc -I/work/app/inc', '/work/app/a.c', '/work/app/build'), 'inc/n.h': '#define STEP 5', 'a.c': `#include <n.h>\n${STEP}` }],
    ['written on Windows', ARM, { 'build/compile_commands.json': database('C:\\gcc\\bin\\arm-none-eabi-gcc.exe', 'C:\\Me\\app\\src\\a.c', 'C:/Me/app/build'), 'src/a.c': SIZES }],
    ["of MSYS2's cc.exe", '01', { 'compile_commands.json': database('C:/msys64/ucrt64/bin/cc.exe'), 'a.c': branch('defined __MINGW64__ && !defined _MSC_VER') }],
    ['is the whole command', '01', { 'compile_commands.json': database('cc'), 'Makefile': 'CFLAGS = -DSTEP=5', 'a.c': STEP }],
    ['vouches for SDK macros', '00', { 'compile_commands.json': database('arm-none-eabi-gcc'), 'a.c': branch('defined STM32F4') }],
    ['lends its macros as a guess', '05?', { 'compile_commands.json': FIVE, 'new.c': STEP }],
    ['lends nothing to a byte table', '01', { 'compile_commands.json': database('avr-gcc -DX'), 'new.c': 'char t[] = {1};' }],
    ['that builds the file twice', '05?', { 'compile_commands.json': [...FIVE, ...SEVEN], 'a.c': STEP }],
    ['with a missing response file', '01?', { 'compile_commands.json': database('cc @gone.rsp'), 'a.c': STEP }],
    ['under a .clangd that placates clangd', ARM, {
      '.clangd': 'CompileFlags:\n  Compiler: clang\n  Remove: [-m*, -f*]\n  Add: [--target=riscv32]', 'compile_commands.json': database('arm-none-eabi-gcc -mcpu=cortex-m4'), 'a.c': SIZES }],
  ],
  "the user's word": [
    ['in settings.json', '05', { ...settings({ 'arraysmith.flags': ['-I ${workspaceFolder}/x'] }), 'x/n.h': '#define STEP 5', 'y/n.h': '', 'a.c': `#include <n.h>\n${STEP}` }],
    ['names a target in settings.json', AVR, { ...settings({ 'arraysmith.target': 'avr' }), 'a.c': SIZES }],
    ['in .arraysmith.json adds to a database', '0502', { '.arraysmith.json': { flags: ['-D B=2'] }, 'compile_commands.json': FIVE, 'a.c': 'char t[] = {STEP, B};' }],
    ['names a target, so the source suggests no compiler', '040404', { '.arraysmith.json': { target: 'arm-none-eabi' }, 'a.c': `#include "stm32f1xx.h"\n${SIZES}` }],
    ['ends the guess about a sketch', ESP, { '.arraysmith.json': { target: 'xtensa' }, 'S/S.ino': SIZES }],
    ["drops the Uno's macros", '00', { '.arraysmith.json': { target: 'xtensa' }, 'S/S.ino': branch('defined ARDUINO_ARCH_AVR') }],
  ],
  "the C/C++ extension's settings": [
    ['without a properties file', ARM, { ...settings({ 'C_Cpp.default.compilerPath': '~/arm/bin/arm-none-eabi-gcc' }), 'a.c': SIZES }],
    ['add to a Makefile', '05000200', { ...properties({ compilerPath: '/usr/bin/gcc', defines: ['STEP=5'] }), 'Makefile': 'CC = avr-gcc\nCFLAGS = -DB=2', 'a.c': 'int t[] = {STEP, B};' }],
    ['in a workspace file', '01?', { 'a.code-workspace': { settings: { 'C_Cpp.default.defines': ['STEP=5'] } }, 'a.c': STEP }],
    ["beside clangd's fallback flags", '05', { ...settings({ 'clangd.fallbackFlags': ['-DSTEP=5'] }), 'a.c': STEP }],
    ['with several boards', '05?', { '.vscode/c_cpp_properties.json': { configurations: [{ name: 'A', defines: ['STEP=5'] }, { name: 'B', defines: ['STEP=7'] }] }, 'a.c': STEP }],
    ['do not hide firmware', `${ARM}?`, { ...properties({ compilerPath: 'cl.exe', intelliSenseMode: 'windows-msvc-x64' }, 'Win32'), 'a.c': `#include "stm32f1xx.h"\n${SIZES}` }],
  ],
  'PlatformIO': [
    ['with extra_configs by glob', '05', { 'platformio.ini': '[platformio]\ndefault_envs = a\nextra_configs =\n  ini/*.ini\n[common]\nn = 5', 'ini/avr.ini': `${UNO}build_flags = -DSTEP=\${common.n}`, 'src/a.c': STEP }],
    ['with environments that differ', '05?', { 'platformio.ini': `${UNO}build_flags = -DSTEP=5\n[env:b]\nextends = env:a\nbuild_flags = -DSTEP=7`, 'src/a.c': STEP }],
    ['with environments that agree', '05', { 'platformio.ini': `${UNO}build_flags = -DSTEP=5\n[env:b]\nextends = env:a\nboard = leonardo`, 'src/a.c': STEP }],
    ['with environments for two processors', `${AVR}?`, { 'platformio.ini': `${UNO}[env:b]\nplatform = espressif32\nboard = esp32dev`, 'src/a.c': SIZES }],
    ['with a chosen environment', ESP, { '.arraysmith.json': { environment: 'b' }, 'platformio.ini': `${UNO}[env:b]\nplatform = espressif32\nboard = esp32dev`, 'src/a.c': SIZES }],
    ["with the editor's environment", '07', { '.vscode/launch.json': { configurations: [{ projectEnvName: 'b' }] }, 'platformio.ini': `${UNO}[env:b]\nextends = env:a\nbuild_flags = -DSTEP=7`, 'src/a.c': STEP }],
    ["with the project's own board", '01', {
      'platformio.ini': '[env:a]\nplatform = ststm32\nboard = mine', 'boards/mine.json': { build: { cpu: 'cortex-m0plus', extra_flags: ['-DSTM32G0'] } },
      'src/a.c': branch('defined __ARM_ARCH_6M__ && defined STM32G0 && !defined STM32F4 && !defined ESP32') }],
    ['with a board in the home folder', '01', {
      'platformio.ini': '[env:a]\nplatform = espressif32@6.5.0\nboard = tiny\nboard_build.f_cpu = 80000000L', '/home/.platformio/platforms/espressif32@6.5.0/boards/tiny.json': { build: { mcu: 'esp32c3', f_cpu: '1L' } },
      'src/a.c': branch('defined __riscv && F_CPU == 80000000') }],
    ['with a board that is not installed', '00?', { 'platformio.ini': '[env:a]\nplatform = espressif32\nboard = tiny\nframework = arduino', 'src/a.c': branch('defined ARDUINO_TINY') }],
    ['whose missing board changes no layout', ARM, { 'platformio.ini': '[env:a]\nplatform = ststm32\nboard = tiny', 'src/a.c': SIZES }],
    ['knows that an Uno is nothing else', '00', { 'platformio.ini': UNO, 'src/a.cpp': branch('defined ESP32 || defined __AVR_ATmega2560__ || defined ARDUINO_AVR_NANO') }],
    ['with a script', '01?', { 'platformio.ini': `${UNO}extra_scripts = pre:x.py`, 'x.py': 'env.Append(CPPDEFINES=[("STEP", 5)])', 'src/a.c': STEP }],
    ['with a script about something else', '01', { 'platformio.ini': `${UNO}extra_scripts = post:x.py`, 'x.py': 'print("done")', 'src/a.c': STEP }],
    ['for debugging', '01', { 'platformio.ini': `${UNO}build_type = debug`, 'src/a.c': branch('defined __PLATFORMIO_BUILD_DEBUG__') }],
    ["with a missing board's own macro", '00?', { 'platformio.ini': '[env:a]\nplatform = espressif32\nboard = m5stack-core2', 'src/a.c': branch('defined M5STACK_CORE2') }],
    ['with an unknown platform', `${PC}?`, { 'platformio.ini': '[env:a]\nplatform = ststm8\nboard = stm8sblue', 'src/a.c': SIZES }],
    ['with another standard', '01', { 'platformio.ini': `${UNO}build_unflags = -std=gnu++11\nbuild_flags = -std=gnu++17`, 'src/a.cpp': branch('__cplusplus == 201703') }],
    ['with another source folder', '05', { 'platformio.ini': `[platformio]\nsrc_dir = fw\n${UNO}build_src_flags = -I$PROJECT_DIR/x`, 'x/n.h': '#define STEP 5', 'y/n.h': '', 'fw/a.c': `#include <n.h>\n${STEP}` }],
    ['beside a tool with its own Makefile', PC, { 'platformio.ini': UNO, 'tools/Makefile': 'CC = gcc', 'tools/a.c': SIZES }],
    ["with a library's flags in its header", '05', { 'platformio.ini': UNO, 'lib/L/library.json': { build: { flags: ['-D STEP=5'] } }, 'lib/L/src/l.c': '#include "l.h"', 'lib/L/src/l.h': STEP }],
    ["with a library's flags in no file that uses it", '01', { 'platformio.ini': UNO, 'lib/L/library.json': { build: { flags: ['-D STEP=5'] } }, 'lib/L/l.h': '', 'src/a.c': `#include <l.h>\n${STEP}` }],
  ],
  'Arduino': [
    ['with a profile', ARM, { 'S/sketch.yaml': 'profiles:\n  a:\n    fqbn: arduino:avr:uno\n  b:\n    fqbn: arduino:samd:mkr1000\ndefault_profile: b', 'S/S.ino': SIZES }],
    ['with arduino.json', '01', { '.vscode/arduino.json': { board: 'arduino:avr:mega', configuration: 'cpu=atmega2560' }, 'S.ino': branch('defined __AVR_ATmega2560__') }],
    ['with an installed board', '05', { ...INSTALLED_ARDUINO, 'S/sketch.yaml': 'default_fqbn: acme:avr:moon', 'S/S.ino': STEP }],
    ["with an installed board's menu", '01', { ...INSTALLED_ARDUINO, '.arraysmith.json': { board: 'acme:avr:moon:cpu=small' }, 'S/S.ino': branch('defined __AVR_ATtiny85__ && defined ARDUINO_MOON') }],
    ['with sketch.json', ESP, { 'S/sketch.json': { cpu: { fqbn: 'esp32:esp32:esp32' } }, 'S/S.ino': SIZES }],
    ['with an unknown board', `${PC}?`, { 'S/sketch.yaml': 'default_fqbn: acme:z80:one', 'S/S.ino': SIZES }],
    ['with a library of the sketchbook', '05', { '/home/Arduino/libraries/L/src/l.h': '#define STEP 5', 'S/S.ino': `#include <l.h>\n${STEP}` }],
    ['without a board', `${AVR}?`, { 'S/S.ino': SIZES }],
    ['without a board, in a byte table', '0102', { 'S/S.ino': 'const int N = 2;\nconst byte t[N] PROGMEM = {1, 1 << 1};' }],
    ['without a board, in a table of pins', '0e?', { 'S/S.ino': 'const byte t[] = {A0};' }],
    ["without a board, in another board's branch", '00?', { 'S/S.ino': branch('defined ESP32') }],
    ["with an ESP32's header", `${ESP}?`, { 'S/S.ino': `#include <esp_sleep.h>\n${SIZES}` }],
    ['in a library for one architecture', ESP, { 'library.properties': 'architectures=esp32', 'src/l.cpp': `#include <Arduino.h>\n${SIZES}` }],
    ['in a library that tests a macro', '01', { 'library.properties': 'architectures=*', 'src/l.cpp': STEP }],
    ['in a library for any', `${PC}?`, { 'library.properties': 'architectures=*', 'src/l.cpp': SIZES }],
  ],
  "a vendor's project": [
    ['of ESP-IDF', '01', { 'sdkconfig': 'CONFIG_IDF_TARGET="esp32c3"\nCONFIG_N=4\n# CONFIG_OFF is not set', 'main/a.c': `#include "sdkconfig.h"\n${branch('defined __riscv && CONFIG_N == 4 && !CONFIG_OFF')}` }],
    ['of CubeMX', ARM, { 'a.ioc': 'Mcu.Family=STM32L4', 'Core/Src/a.c': SIZES }],
    ['of CubeIDE', '05', { '.cproject': '<cconfiguration id="d"><option superClass="com.st.stm32cube.ide.mcu.gnu.managedbuild.tool.c.compiler.option.definedsymbols" valueType="definedSymbols">' +
      '<listOptionValue builtIn="false" value="STEP=5"/></option></cconfiguration>', 'Core/a.c': STEP }],
    ['of Keil', '05', { 'a.uvprojx': '<Target><Cads><VariousControls><Define>USE_HAL_DRIVER,STEP=5</Define></VariousControls></Cads></Target>', 'a.c': STEP }],
    ['of Keil, in its own folder', '05', { 'MDK-ARM/a.uvprojx': '<Target><Cads><Define>STEP=5</Define></Cads></Target>', 'Core/a.c': STEP }],
    ['of Microchip Studio', AVR, { 'a.cproj': '<avrdevice>ATmega328P</avrdevice>', 'a.c': SIZES }],
    ['of MPLAB', `${PC}?`, { 'app.X/a.c': SIZES }],
    ["with Zephyr's options", '01', { 'prj.conf': 'CONFIG_WIDE=y', 'src/a.c': branch('defined CONFIG_WIDE') }],
    ['of Zephyr, not built', `${PC}?`, { 'prj.conf': 'CONFIG_GPIO=y', 'src/a.c': SIZES }],
    ["of the Pico's SDK", `${ARM}?`, { ...cmake('pico_sdk_init()\nadd_executable(app a.c)'), 'a.c': `#include "pico/stdlib.h"\n${SIZES}` }],
  ],
  'a build file': [
    ['with a condition', '01?', { 'Makefile': 'ifdef BIG\nCFLAGS += -DSTEP=5\nendif', 'a.c': STEP }],
    ['with a condition about something else', '05', { 'Makefile': 'CFLAGS = -DSTEP=5\nifdef V\nCFLAGS += -g -DLOUD\nendif', 'a.c': STEP }],
    ['with a condition that it settles itself', '05', { 'Makefile': 'KIND = big\nifeq ($(KIND),big)\nCFLAGS += -DSTEP=5\nendif', 'a.c': STEP }],
    ['with a function that sets a layout flag', `${PC}?`, { ...cmake('function(tune t)\ntarget_compile_options(${t} PRIVATE -fshort-enums)\nendfunction()\nadd_library(a a.c)\ntune(a)'), 'a.c': SIZES }],
    ['with a choice of compilers', `${PC}?`, { 'Makefile': 'ifeq ($(BOARD),uno)\nCC = avr-gcc\nendif', 'a.c': SIZES }],
    ['with flags from a command', '01?', { 'Makefile': 'CFLAGS = $(shell ./flags.sh)', 'a.c': STEP }],
    ['with flags from pkg-config', '01', { 'Makefile': 'CFLAGS = `pkg-config --cflags gtk+-3.0`', 'a.c': STEP }],
    ['that includes a missing SDK', '01?', { 'Makefile': 'include $(SDK)/rules.mk', 'a.c': STEP }],
    ['that names the macro in a comment', '01', { 'Makefile': '# CFLAGS += -DSTEP=5', 'a.c': STEP }],
    ['for the desktop vouches for SDK macros', '00', { 'Makefile': 'CFLAGS = -O2', 'a.c': branch('defined ARDUINO') }],
    ['with an option', '01?', { ...cmake('option(BIG "" OFF)\nif(BIG)\nadd_definitions(-DSTEP=5)\nendif()\nadd_executable(app a.c)'), 'a.c': STEP }],
    ['with two targets of one file', '05?', { ...cmake('add_executable(a a.c)\nadd_executable(b a.c)\ntarget_compile_definitions(a PRIVATE STEP=5)'), 'a.c': STEP }],
    ["with a preset's toolchain", ARM, { ...cmake('add_executable(app a.c)'), 'CMakePresets.json': { configurePresets: [{ name: 'a', toolchainFile: '${sourceDir}/t.cmake' }] },
      't.cmake': 'set(P arm-none-eabi-)\nset(CMAKE_C_COMPILER ${P}gcc)', 'a.c': SIZES }],
    ['with a toolchain that must be named', `${PC}?`, { ...cmake('add_executable(app a.c)'), 'cmake/arm-none-eabi.cmake': 'set(CMAKE_SYSTEM_NAME Generic)', 'a.c': SIZES }],
    ['that was configured', '05', { ...cmake('option(BIG "" OFF)\nif(BIG)\nadd_definitions(-DSTEP=5)\nendif()\nadd_library(a a.c)'), 'build/CMakeCache.txt': 'BIG:BOOL=ON', 'a.c': STEP }],
    ["with the editor's variables", '05', { ...settings({ 'cmake.configureArgs': ['-DN=5'] }), ...cmake('set(N 1 CACHE STRING "")\nadd_compile_definitions(STEP=${N})'), 'a.c': STEP }],
    ['of an ESP-IDF component', '05', { ...cmake(''), 'main/CMakeLists.txt': 'idf_component_register(SRCS a.c)\ntarget_compile_definitions(${COMPONENT_LIB} PRIVATE STEP=5)', 'main/a.c': STEP }],
    ['with a cross compiler for C only', AVR, { 'Makefile': 'CC = avr-gcc', 'a.cpp': SIZES }],
    ['whose compiler is in an outer one', `${AVR}?`, { 'Makefile': 'export CC = avr-gcc', 'src/Makefile': 'all: a.o', 'src/a.c': SIZES }],
    ['in a folder beside the sources', `${ARM}?`, { 'gcc/Makefile': 'CC = arm-none-eabi-gcc', 'src/a.c': SIZES }],
    ['with the file in a recipe only', AVR, { 'Makefile': 'all:\n\tavr-gcc -mmcu=attiny85 *.c -o a.elf', 'a.c': SIZES }],
    ['of Meson', '01?', { 'meson.build': "add_project_arguments('-DSTEP=5', language: 'c')", 'a.c': STEP }],
  ],
  'the source': [
    ['with a vendor header three deep', AVR, { 'inc/a.h': '#include "b.h"', 'inc/b.h': '#include <avr/io.h>', 'a.c': `#include "a.h"\n${SIZES}` }],
    ['with a vendor header under an #if', PC, { 'a.c': `#ifdef __AVR__\n#include <avr/io.h>\n#endif\n${SIZES}` }],
    ['with the header of a radio', PC, { 'nrf24.h': '', 'a.c': `#include "nrf24.h"\n${SIZES}` }],
    ['with an SDK macro', '00?', { 'a.c': branch('defined STM32F4') }],
    ["with a game's board", '08', { 'a.c': '#ifndef BOARD_SIZE\n#define BOARD_SIZE 8\n#endif\nchar t[] = {BOARD_SIZE};' }],
    ['with an #error', '00?', { 'a.c': `#ifndef KIND\n#error Define KIND\n#endif\n${branch('KIND == 2')}` }],
    ['with a default after a skipped definition', '01?', { 'a.c': `#ifdef ESP32\n#define STEP 5\n#endif\n${STEP}` }],
    ['with a guard after #pragma once', '01', { 'h.h': '#pragma once\n#ifndef H_H\n#define H_H\n#define N 1\n#endif', 'a.c': '#include "gone.h"\n#include "h.h"\nchar t[] = {N};' }],
    ['with a guessed attribute', '01', { 'a.c': '#ifdef ESP32\n#define FAST IRAM_ATTR\n#else\n#define FAST\n#endif\nconst FAST char t[] FAST = {1};' }],
    ['with a guessed #pragma pack', '01__0200?', { 'a.c': '#ifdef STM32F4\n#pragma pack(1)\n#endif\nstruct { char c; short n; } t[] = {{1, 2}};' }],
    ['after a guessed #pragma pack has ended', '01__0200', { 'a.c': '#ifdef STM32F4\n#pragma pack(push, 1)\n#pragma pack(pop)\n#endif\nstruct { char c; short n; } t[] = {{1, 2}};' }],
    ["with Windows' packing header", '010200', { 'a.c': '#include <pshpack1.h>\nstruct { char c; short n; } t[] = {{1, 2}};' }],
    ['with a guessed packing macro', '01__0200?', { 'a.c': '#ifdef STM32F4\n#define P __attribute__((packed))\n#else\n#define P\n#endif\nstruct s { char c; short n; } P;\nstruct s t[] = {{1, 2}};' }],
    ['with a guessed enumerator', '01?', { 'a.c': 'enum { A,\n#ifdef ESP32\nB,\n#endif\nN };\nchar t[] = {N};' }],
    ['with __has_include', '00?', { 'a.c': branch('__has_include("board_config.h")') }],
    ['with a concept in a header', '01', { 'h.hpp': 'template <class T> concept Any = true;', 'a.cpp': `#include "h.hpp"\n${branch('__cplusplus >= 202002')}` }],
    ['with consteval only where it exists', '00', { 'a.cpp': `#if __cplusplus >= 202002\nconsteval int f() { return 1; }\n#endif\n${branch('__cplusplus >= 202002')}` }],
    ['with constexpr in C', '02', { 'a.c': 'constexpr int n = 2;\nchar t[] = {n};' }],
  ],
  'a header': [
    ["in the application's own include folder", '05', { 'a/inc/n.h': '#define STEP 5', 'b/inc/n.h': '', 'lib/l.h': '#include "n.h"', 'a/src/a.c': `#include "l.h"\n${STEP}` }],
    ['rather than its mock', '05', { 'test/mocks/n.h': '', 'lib/x/n.h': '#define STEP 5', 'src/a.c': `#include "n.h"\n${STEP}` }],
    ['of which two copies are the same', '05', { 'x/n.h': '#define STEP 5', 'y/n.h': '#define STEP 5', 'a.c': `#include "n.h"\n${STEP}` }],
    ['of which two copies differ', '01?', { 'x/n.h': '#define STEP 5', 'y/n.h': '', 'a.c': `#include "n.h"\n${STEP}` }],
    ['of the workspace beside platformio.ini', '05', { 'fw/platformio.ini': UNO, 'shared/n.h': '#define STEP 5', 'fw/src/a.c': `#include "n.h"\n${STEP}` }],
    ['of the workspace beside compile_flags.txt', '05', { 'compile_flags.txt': '-Wall', 'x/n.h': '#define STEP 5', 'a.c': `#include "n.h"\n${STEP}` }],
  ],
};

describe.each(Object.entries(SETUPS))('%s', (_, setups) => {
  test.each(setups)('%s', (_, expected, files) => expect(outcomeOf(files)).toBe(expected));
});

test('a file is read by the standard that it needs, and written to by the stated one', () => {
  const { configuration } = openProject({ 'Makefile': 'CXXFLAGS = -std=c++17', 'a.cpp': '#include <bit>' }).unit;
  expect([configuration.dialect.year, configuration.writtenDialect.year]).toEqual([2020, 2017]);
});

test('a rule fires on what rests on no guess, and only there', () => {
  const source = '#include <string.h>\nint slots[100] = {-1};\n#ifdef ESP32\n#define N 1\n#else\n#define N 100\n#endif\nint guessed[N] = {-1};\nint t[2];\nvoid f() { memset(t, 0, 8); }';
  const { unit } = openProject({ 'S/S.ino': source });
  const found = [...findings(unit, {})].filter(Boolean).map(({ code, range }) => [code, unit.text.slice(0, range.start).split('\n').length]);
  expect(found).toEqual([['partial-fill', 2]]);
});
