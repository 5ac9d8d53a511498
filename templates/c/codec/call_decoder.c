        const int @name@_result =
            @name@(@name@_word, @name@_cases[@name@_case].erasures, @name@_cases[@name@_case].count);
        if (@name@_result != @name@_cases[@name@_case].result) {
            printf("FAIL: case %d returns %d\n", @name@_case, @name@_result);
            return 1;
        }
