# Runs a Ruby source block for its value. The protocol is described in programs.ts.
require "json"

module Daybook
  def self.data(value, depth = 0)
    if value.is_a?(Array) && depth < 50
      has_rows = depth == 0 && value.any?(Array)
      value.map { |part| has_rows && part.nil? ? nil : data(part, depth + 1) }
    else
      value.is_a?(String) ? value.dup.force_encoding("UTF-8").scrub : value.inspect
    end
  end

  def self.run(script, reply)
    code = File.read(script, encoding: "UTF-8")
    # A lambda takes `return`, and unlike a method also classes and constants.
    value = eval("lambda do\n#{code}\nend", TOPLEVEL_BINDING, script, 0).call
    text = value.is_a?(Array) ? value.inspect : data(value)
    File.binwrite(reply, JSON.generate({ text: text, data: data(value) }))
  end
end

Daybook.run(ENV.delete("DAYBOOK_SCRIPT"), ENV.delete("DAYBOOK_REPLY"))
