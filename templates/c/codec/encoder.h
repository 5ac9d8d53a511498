// Fills in the parity of a word whose message is at positions @message_first@ to @message_last@.
void @name@(@symbol@ word[@n@]);
