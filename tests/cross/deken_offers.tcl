# Prints whether Pd's own deken offers a package to a Pd that announces this platform.
# Usage: deken_offers.tcl PD_DEKEN_TCL PACKAGE SYSTEM PROCESSOR FLOATSIZE
lassign $argv plugin package system processor floatsize

# Only deken's windows need Pd's GUI, so its commands do nothing here.
foreach name {pdwindow pd_menucommands pd_guiprefs} { package provide $name 0.1 }
package require http
proc unknown args {}
set current_plugin_loadpath ""
source $plugin

::deken::set_platform $system $processor 32 $floatsize
puts [::deken::architecture_match [lindex [::deken::utilities::parse_filename $package] 2]]
