// The readers of build files, against the tools themselves.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { splitPosix } from '../../server/src/project/commandLine';
import { parseFlags } from '../../server/src/project/flags';
import { Workspace } from '../../server/src/project/workspace';
import { DiskHost } from '../../server/src/system/diskHost';
import { lacks, scratchFolder } from '../support/product';

function summary(flags, directory) {
  const { directives, includeDirectories, standards, switches } = parseFlags(flags, directory, false);
  return { directives: [...new Set(directives)].sort(), folders: includeDirectories.toSorted(), standards, switches: switches.filter((flag) => flag !== '-fPIC').sort() };
}

function ours(folder, file) {
  const { flags, directory } = new Workspace(new DiskHost(), { roots: [folder.root] }).configurationFor(folder.path(file)).provenance.sources.find(({ origin }) => origin);
  return summary(flags, directory);
}

describe.skipIf(lacks('make'))('a Makefile gives the flags that make gives', () => {
  test.each([
    ['the built-in rule', 'CFLAGS = -O2 -DA=$(N) # why\nCPPFLAGS += -I inc\nN := 4\nall: src/a.o'],
    ['a pattern', 'P = arm-none-eabi-\nifdef GCC_PATH\nCC = $(GCC_PATH)/$(P)gcc\nelse\nCC = $(P)gcc\nendif\nDEFS = \\\n-DA \\\n-DB=2 \\\n\nDEBUG = 1\n' +
      'F = -mcpu=cortex-m4 $(DEFS)\nifeq ($(DEBUG), 1)\nF += -DDEBUG\nendif\nvpath %.c src\nall: o/a.o\no/%.o: %.c Makefile\n\t@echo compiling\n\t$(CC) -c $(F) $< -o $@\n-include $(wildcard o/*.d)'],
    ['a suffix rule', 'DEVICE ?= atmega8\nCOMPILE = avr-gcc -mmcu=$(DEVICE) -DF=1\nall: src/a.o\n.c.o:\n\t$(COMPILE) -c $< -o $@'],
    ['a rule of its own', 'app: src/a.c\n\tgcc -std=c99 -DS=\\"s\\" -o app src/a.c'],
    ["a target's variable", 'CFLAGS = -DA\nall: src/a.o\nsrc/a.o: CFLAGS += -DOWN\nb.o: CFLAGS += -DOTHER'],
    ['functions', 'D = A B=2\nL := x y\nup = $(subst x,X,$(1))\nCFLAGS := $(addprefix -D,$(D)) $(L:%=-I%) $(foreach n,$(L),-DN_$(call up,$(n))) $(if $(filter x,$(L)),-DYES,-DNO)\nall: src/a.o'],
    ['an included file', 'TOP := .\ninclude $(TOP)/mk/rules.mk\noverride CFLAGS += -DLAST\nall: src/a.o'],
    ['else ifeq', 'K = b\nifeq "$(K)" "a"\nCFLAGS = -DA\nelse ifeq ($(K),b)\n  ifndef Q\n  CFLAGS = -DB\n  endif\nelse\nCFLAGS = -DC\nendif\ndefine X\nCFLAGS = -DNO\nendef\nall: src/a.o'],
    ['a static pattern', 'OBJS = src/a.o\nall: $(OBJS)\n$(OBJS): %.o: %.c\n\tmkdir -p o && ccache $(CC) -DSTATIC -fshort-enums -c $<'],
  ])('%s', (_, text) => {
    const folder = scratchFolder({ 'Makefile': text, 'src/a.c': '', 'mk/rules.mk': 'HERE := $(dir $(lastword $(MAKEFILE_LIST)))\nCFLAGS += -I$(HERE)inc -std=gnu11' });
    const printed = execFileSync('make', ['-n'], { cwd: folder.root, encoding: 'utf8', env: { PATH: process.env.PATH } });
    expect(ours(folder, 'src/a.c')).toEqual(summary(splitPosix(printed.split('\n').find((line) => line.includes('a.c'))), folder.root));
  });
});

test.skipIf(lacks('cmake'))('CMakeLists.txt gives the flags that CMake gives', () => {
  const folder = scratchFolder({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(app C) #[[ a
      comment ]]
      set(CMAKE_C_STANDARD 11)
      set(N 4 CACHE STRING "how (many)")
      string(APPEND CMAKE_C_FLAGS " -fshort-enums")
      option(FAST "" ON)
      include(cmake/more.cmake)
      add_compile_definitions(ALL=\${N} "TEXT=\\"a b\\"")
      if(FAST AND NOT (WIN32 OR N STREQUAL "5"))
        add_definitions(-DFAST)
      else()
        add_definitions(-DSLOW)
      endif()
      function(never)
        add_definitions(-DNEVER)
      endfunction()
      add_subdirectory(lib)
      file(GLOB_RECURSE SOURCES src/*.c)
      add_executable(\${PROJECT_NAME} \${SOURCES})
      target_link_libraries(app PRIVATE my::lib)
      target_compile_options(app PRIVATE $<$<COMPILE_LANGUAGE:C>:-DIS_C> $<$<CONFIG:Debug>:-DDEBUG> \${MORE})
      set_source_files_properties(src/deep/a.c PROPERTIES COMPILE_DEFINITIONS "OWN=1;TWO")`,
    'cmake/more.cmake': 'list(APPEND MORE -DM1 -funsigned-char)\ninclude_directories(${CMAKE_CURRENT_LIST_DIR})',
    'lib/CMakeLists.txt': `add_library(lib STATIC l.c)
      add_library(my::lib ALIAS lib)
      target_compile_definitions(lib PRIVATE INSIDE PUBLIC BOTH INTERFACE OUTSIDE)
      target_include_directories(lib PUBLIC $<BUILD_INTERFACE:\${CMAKE_CURRENT_SOURCE_DIR}/inc> $<INSTALL_INTERFACE:include>)
      set_target_properties(lib PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)`,
    'lib/l.c': '', 'lib/inc/l.h': '', 'src/deep/a.c': '', 'src/b.c': '',
  });
  const read = ['lib/l.c', 'src/deep/a.c', 'src/b.c'].map((file) => [folder.path(file), ours(folder, file)]);
  execFileSync('cmake', ['-B', 'o', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'], { cwd: folder.root, env: { PATH: process.env.PATH } });
  const theirs = JSON.parse(folder.read('o/compile_commands.json')).map(({ file, command, directory }) => [file, summary(splitPosix(command), directory)]);
  expect(Object.fromEntries(read)).toEqual(Object.fromEntries(theirs));
});
