# What packages hold beyond what their own metadata says. Files are the native files that contain a component, as wildcards.
# Each Licence names a text in the folder licences.
@{
    Components = @(
        @{ Name = 'OR-Tools'; Files = 'libortools.*', 'google-ortools-native.*'; Licence = 'Apache-2.0'
            Copyright = 'Google LLC'; Source = 'https://github.com/google/or-tools' }
        @{ Name = 'Abseil'; Files = 'libabsl_*'; Licence = 'Apache-2.0'
            Copyright = 'The Abseil Authors'; Source = 'https://github.com/abseil/abseil-cpp' }
        @{ Name = 'Boost'; Files = 'libscip.*'; Licence = 'BSL-1.0'
            Copyright = 'The Boost authors'; Source = 'https://www.boost.org' }
        @{ Name = 'bzip2'; Files = 'libbz2.*'; Licence = 'bzip2-1.0.6'
            Copyright = '1996-2010 Julian R Seward'; Source = 'https://sourceware.org/bzip2' }
        @{ Name = 'COIN-OR Cbc, Cgl, Clp, CoinUtils and Osi'; Licence = 'EPL-2.0'
            Files = 'libCbc*', 'libCgl.*', 'libClp*', 'libCoinUtils.*', 'libOsi*'
            Copyright = 'International Business Machines Corporation and others'; Source = 'https://github.com/coin-or' }
        @{ Name = 'cuPDLP-C'; Files = 'libhighs.*'; Licence = 'MIT'
            Copyright = '2023 COPT-Public'; Source = 'https://github.com/COPT-Public/cuPDLP-C' }
        @{ Name = 'Eigen'; Files = 'libortools.*'; Licence = 'MPL-2.0'
            Copyright = 'The Eigen authors'; Source = 'https://gitlab.com/libeigen/eigen' }
        @{ Name = 'filereaderlp'; Files = 'libhighs.*'; Licence = 'MIT'
            Copyright = '2020 Michael Feldmeier'; Source = 'https://github.com/ERGO-Code/HiGHS' }
        @{ Name = 'fmt'; Files = 'libscip.*'; Licence = 'MIT'
            Copyright = '2012 - present, Victor Zverovich'; Source = 'https://github.com/fmtlib/fmt' }
        @{ Name = 'HiGHS'; Files = 'libhighs.*'; Licence = 'MIT'
            Copyright = '2025 HiGHS'; Source = 'https://github.com/ERGO-Code/HiGHS' }
        @{ Name = 'Netty, from which DotNetty derives'; Files = 'DotNetty.*'; Licence = 'Apache-2.0'
            Copyright = '2014 The Netty Project'; Source = 'https://github.com/netty/netty' }
        @{ Name = 'pdqsort'; Files = 'libhighs.*'; Licence = 'Zlib'
            Copyright = '2021 Orson Peters'; Source = 'https://github.com/orlp/pdqsort' }
        @{ Name = 'Protocol Buffers'; Files = 'libprotobuf.*'; Licence = 'BSD-3-Clause'
            Copyright = '2008 Google Inc.'; Source = 'https://github.com/protocolbuffers/protobuf' }
        @{ Name = 'RE2'; Files = 'libre2.*'; Licence = 'BSD-3-Clause'
            Copyright = '2009-2025 The RE2 Authors'; Source = 'https://github.com/google/re2' }
        @{ Name = 'SCIP and SoPlex'; Files = 'libscip.*'; Licence = 'Apache-2.0'
            Copyright = 'Zuse Institute Berlin (ZIB)'; Source = 'https://github.com/scipopt' }
        @{ Name = 'SQLite'; Files = 'libe_sqlite3*'; Licence = 'blessing'
            Copyright = 'None: it is in the public domain'; Source = 'https://sqlite.org' }
        @{ Name = 'Parts of SQLitePCLRaw'; Files = 'SQLitePCLRaw.*'; Licence = 'Apache-2.0'
            Copyright = 'Microsoft Open Technologies, Inc.'; Source = 'https://github.com/ericsink/SQLitePCL.raw' }
        @{ Name = 'TinyCThread'; Files = 'libscip.*'; Licence = 'Zlib'
            Copyright = '2012 Marcus Geelnard, 2013-2016 Evan Nemerson'; Source = 'https://github.com/tinycthread/tinycthread' }
        @{ Name = 'utf8_range'; Files = 'libutf8_validity.*'; Licence = 'MIT'
            Copyright = '2019 Yibo Cai, 2022 Google LLC'; Source = 'https://github.com/protocolbuffers/protobuf' }
        @{ Name = 'zlib'; Files = 'libz.*'; Licence = 'Zlib'
            Copyright = '1995-2024 Jean-loup Gailly and Mark Adler'; Source = 'https://zlib.net' }
        @{ Name = 'zstr'; Files = 'libscip.*'; Licence = 'MIT'
            Copyright = '2015 Matei David, Ontario Institute for Cancer Research'; Source = 'https://github.com/mateidavid/zstr' }
    )
}
