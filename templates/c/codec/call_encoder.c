        @name@(@name@_word);
